// Tells Discord about the /hgr command. Run it once, and again when the command changes.
const { DISCORD_APPLICATION_ID, DISCORD_BOT_TOKEN, DISCORD_API_URL = 'https://discord.com/api/v10' } = process.env;
if (!DISCORD_APPLICATION_ID || !DISCORD_BOT_TOKEN) throw new Error('Set DISCORD_APPLICATION_ID and DISCORD_BOT_TOKEN.');

const STRING = 3;
const ATTACHMENT = 11;

function oneOf(name, description, values) {
  return { type: STRING, name, description, choices: values.map((value) => ({ name: value, value })) };
}

// The bot passes every option but `picture` on to hgrd, so any of hgrd's lower-case options can be added here.
const command = {
  name: 'hgr',
  description: 'Show a picture on an Apple II',
  options: [
    { type: ATTACHMENT, name: 'picture', description: 'The picture to convert', required: true },
    oneOf('display', 'The monitor', ['ntsc', 'rgb', 'mono', 'green', 'amber']),
    oneOf('mode', 'Hi-res or double hi-res', ['hgr', 'dhgr']),
    oneOf('fit', 'Add bars, crop or stretch', ['contain', 'cover', 'fill']),
  ],
};

// POST adds or updates this one command, and leaves the application's others alone.
const response = await fetch(`${DISCORD_API_URL}/applications/${DISCORD_APPLICATION_ID}/commands`, {
  method: 'POST',
  headers: { authorization: `Bot ${DISCORD_BOT_TOKEN}`, 'content-type': 'application/json' },
  body: JSON.stringify(command),
});
if (!response.ok) throw new Error(`Discord answered ${response.status}: ${await response.text()}`);
console.log('Registered /hgr');
