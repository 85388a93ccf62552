// The host sets these by name before each picture. prepare/prepare.ts says what they mean.
export let fine: f32 = 0;
export let middle: f32 = 0;
export let coarse: f32 = 0;
export let softness: f32 = 0;
export let maxMove: f32 = 0;
export let darkBias: f32 = 0;
export let midtones: f32 = 0;
export let shadows: f32 = 0;
export let saturation: f32 = 0;
export let inkContrast: f32 = 0;
export let smoothRange: f32 = 0;
export let edgeRange: f32 = 0;
export let edgeOnPaperRange: f32 = 0;
export let inkRange: f32 = 0;
export let inkOnFlatRange: f32 = 0;

export let warmth: f32 = 0;
export let colourWeight: f32 = 0;
export let compression: f32 = 0;
