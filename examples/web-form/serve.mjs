// Stands in for your own site: any static host will do.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const { HGRD_URL = 'http://localhost:8080', PORT = '3002' } = process.env;

const page = await readFile(new URL('index.html', import.meta.url), 'utf8');

const server = createServer((_request, response) => {
  response.writeHead(200, { 'content-type': 'text/html' }).end(page.replace('http://localhost:8080', HGRD_URL));
});
server.listen(Number(PORT), '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
