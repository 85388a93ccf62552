// Tells Discord about the /hgr command. Run it once, and again when the command changes.
import { callDiscord, DISCORD_API_URL } from './discord.mjs';

const { DISCORD_APPLICATION_ID, DISCORD_BOT_TOKEN } = process.env;
if (!DISCORD_APPLICATION_ID || !DISCORD_BOT_TOKEN) throw new Error('Set DISCORD_APPLICATION_ID and DISCORD_BOT_TOKEN.');

const STRING = 3;
const ATTACHMENT = 11;

function oneOf(name, description, values) {
  return { type: STRING, name, description, choices: values.map((value) => ({ name: value, value })) };
}

// The bot passes every option but `picture` and `link` on to hgrd, so any of hgrd's lower-case options can be added here.
const command = {
  name: 'hgr',
  description: 'Show a picture, a GIF or a clip on an Apple II',
  options: [
    { type: ATTACHMENT, name: 'picture', description: 'A picture, or a GIF or clip (its first 10 s)' },
    { type: STRING, name: 'link', description: 'Or a link to one, or to its page on Tenor or Giphy' },
    { type: STRING, name: 'caption', description: 'Words to put on it', max_length: 200 },
    oneOf('style', 'What kind of picture it is', ['auto', 'photo', 'graphic', 'faithful']),
    oneOf('mode', 'Hi-res or lo-res, single or double', ['hgr', 'dhgr', 'lores', 'dlores']),
    oneOf('display', 'The monitor', ['ntsc', 'rgb', 'mono', 'green', 'amber']),
    oneOf('fit', 'Add bars, crop or stretch', ['contain', 'cover', 'fill']),
  ],
};

// POST adds or updates this one command, and leaves the application's others alone.
const url = `${DISCORD_API_URL}/applications/${DISCORD_APPLICATION_ID}/commands`;
const response = await callDiscord(DISCORD_APPLICATION_ID, 'POST', url, command, {
  authorization: `Bot ${DISCORD_BOT_TOKEN}`,
});
if (!response.ok) throw new Error(`Discord answered ${response.status}: ${await response.text()}`);
console.log('Registered /hgr');
