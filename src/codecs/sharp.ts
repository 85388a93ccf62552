import sharp from 'sharp';

// No picture is seen twice, so a cache would only hold memory; and cores are shared out by process, not by thread.
sharp.cache(false);
sharp.concurrency(1);

export { sharp };
