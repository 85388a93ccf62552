// An entry is a hash of `text` and `data`. The sizes of inputs are kept in a hash beside their total, and their
// expiry times in a sorted set, so that the total can be corrected for inputs that Redis has expired.
// In every script KEYS are: the entry, the sizes, the expiry times.

const FORGET_INPUT = `
local function forgetInput(key)
  if redis.call('ZREM', KEYS[3], key) == 0 then return end
  local size = redis.call('HGET', KEYS[2], key) or 0
  redis.call('HDEL', KEYS[2], key)
  if redis.call('HLEN', KEYS[2]) <= 1 then return redis.call('DEL', KEYS[2]) end
  redis.call('HINCRBY', KEYS[2], 'total', 0 - size)
end`;

/** ARGV: channel or '', expected text or '', text, expiry time or '', whether it is an input, and perhaps data. */
export const SWAP = `${FORGET_INPUT}
if (redis.call('HGET', KEYS[1], 'text') or '') ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[1], 'text', ARGV[3])
if ARGV[6] then redis.call('HSET', KEYS[1], 'data', ARGV[6]) end
if ARGV[4] == '' then redis.call('PERSIST', KEYS[1]) else redis.call('PEXPIREAT', KEYS[1], ARGV[4]) end
if ARGV[5] == 'true' and ARGV[6] then
  forgetInput(KEYS[1])
  redis.call('HSET', KEYS[2], KEYS[1], #ARGV[6])
  redis.call('HINCRBY', KEYS[2], 'total', #ARGV[6])
end
if ARGV[5] == 'true' then redis.call('ZADD', KEYS[3], ARGV[4] == '' and '+inf' or ARGV[4], KEYS[1]) end
if ARGV[1] ~= '' then redis.call('PUBLISH', ARGV[1], KEYS[1]) end
return 1`;

/** ARGV: channel or ''. */
export const REMOVE = `${FORGET_INPUT}
redis.call('DEL', KEYS[1])
forgetInput(KEYS[1])
if ARGV[1] ~= '' then redis.call('PUBLISH', ARGV[1], KEYS[1]) end`;

/** ARGV: the time now, and whether to try INFO. Returns the inputs' size and, if INFO tells, memory's use and limit. */
export const USAGE = `${FORGET_INPUT}
redis.call('DEL', KEYS[1]) -- There is no such key, but a replica, whose figures may be old, refuses.
for _, key in ipairs(redis.call('ZRANGEBYSCORE', KEYS[3], '-inf', ARGV[1])) do forgetInput(key) end
local total = tonumber(redis.call('HGET', KEYS[2], 'total') or 0)
local memory = ARGV[2] == 'true' and redis.pcall('INFO', 'memory')
if type(memory) ~= 'string' then return { total } end
return { total, tonumber(memory:match('%sused_memory:(%d+)') or 0), tonumber(memory:match('%smaxmemory:(%d+)') or 0) }`;
