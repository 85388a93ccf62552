// Made by `npm run tune`. preset.ts says what the fields mean.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: any likeness is chance
import type { Presets } from './preset.js';

// biome-ignore format: one group of fields a line
export const TUNED: Presets = {
  search: {
    'composite HGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.613, 0.574], flare: [0.045, 0.047, 0.025], coupling: [0, 1.183, 1.444], along: [0.5, 0.576, 0.648], limit: [0.138, 0.516, 0.987], lookahead: [-0.347, -0.08, -0.144], sharpening: [-0.05, 0.315, -1.018], lead: [0.019, 0.044, -0.041], errorBoost: [0.427, 0.147, 0.004] },
      diffusion: { passed: [0.879, 0.92, 0.943], near: [0.143, 0.316, 0.13], far: [0.096, 0.092, 0.128], twoBelow: [-0.124, -0.184, -0.241], twoNear: [-0.001, -0.071, -0.067], twoFar: [-0.051, -0.022, -0.041] },
    },
    'composite HGR photo': {
      lift: { fine: -0.812, middle: 3.935, coarse: 0.15, softness: 0.021, maxMove: 1.828, darkBias: 0.226, midtones: 0.086, shadows: 0.407, saturation: 0.909 },
      shaping: { penalty: 17.956, weight: [1, 1.833, 0.818], flare: [0.059, 0.071, 0.028], coupling: [0, 0.936, 0.581], along: [0.355, 0.528, 0.542], limit: [0.163, 0.555, 0.841], lookahead: [-0.363, 0.07, -0.186], sharpening: [0.869, 0, -0.058], lead: [0.34, -0.018, 0.029], errorBoost: [0.184, -0.065, -0.238] },
      diffusion: { passed: [0.734, 0.814, 0.792], near: [0.08, 0.462, 0.1], far: [0.048, 0.039, 0.14], twoBelow: [-0.198, -0.156, -0.265], twoNear: [0.015, 0.001, -0.009], twoFar: [-0.025, -0.033, 0.003] },
    },
    'composite DHGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.272, 0.46], flare: [0.038, 0.032, 0.011], coupling: [0, 1.666, 0.818], along: [0.672, 0.724, 0.722], limit: [0.244, 0.562, 0.928], lookahead: [-0.146, -0.029, 0.003], sharpening: [-0.029, -0.563, -0.397], lead: [0.057, 0.115, 0.078], errorBoost: [0.392, 0.178, 0.314] },
      diffusion: { passed: [0.915, 0.916, 0.956], near: [0.132, 0.265, 0.189], far: [0.119, 0.097, 0.128], twoBelow: [-0.106, -0.119, -0.215], twoNear: [-0.014, -0.112, -0.072], twoFar: [-0.026, -0.03, -0.022] },
    },
    'composite DHGR photo': {
      lift: { fine: -0.061, middle: 0.997, coarse: 0.278, softness: 0.664, maxMove: 0.839, darkBias: 0.246, midtones: 0.007, shadows: 0.195, saturation: 0.929 },
      shaping: { penalty: 8.304, weight: [1, 1.1, 0.449], flare: [0.031, 0.028, 0.019], coupling: [0, 0.875, 1.271], along: [0.639, 0.77, 0.778], limit: [0.085, 0.559, 1.09], lookahead: [-0.289, -0.115, 0.11], sharpening: [-0.149, -0.647, 0.143], lead: [0.302, 0.226, 0.054], errorBoost: [0.445, -0.223, 0.262] },
      diffusion: { passed: [0.914, 0.894, 0.918], near: [0.134, 0.186, 0.257], far: [0.06, 0.07, 0.092], twoBelow: [-0.154, -0.168, -0.2], twoNear: [0.032, -0.083, 0.007], twoFar: [-0.006, -0.012, -0.005] },
    },
    'television HGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.7, 0.771], flare: [0.056, 0.044, 0.023], coupling: [0, 1.203, 1.099], along: [0.448, 0.601, 0.56], limit: [0.156, 0.527, 1.041], lookahead: [-0.322, 0.068, -0.215], sharpening: [-0.189, 0.181, -0.574], lead: [0.105, 0.046, -0.1], errorBoost: [0.399, 0.136, -0.054] },
      diffusion: { passed: [0.845, 0.914, 0.958], near: [0.159, 0.294, 0.16], far: [0.111, 0.051, 0.164], twoBelow: [-0.11, -0.18, -0.272], twoNear: [-0.032, -0.066, -0.048], twoFar: [-0.073, -0.001, -0.027] },
    },
    'television HGR photo': {
      lift: { fine: -0.55, middle: 3.324, coarse: 0.275, softness: 0.59, maxMove: 2.361, darkBias: 0.528, midtones: 0.007, shadows: 0.429, saturation: 0.989 },
      shaping: { penalty: 18.186, weight: [1, 1.706, 0.769], flare: [0.066, 0.069, 0.026], coupling: [0, 1.032, 0.948], along: [0.362, 0.429, 0.489], limit: [0.138, 0.61, 0.77], lookahead: [-0.391, -0.006, -0.273], sharpening: [0.982, -0.219, 0.14], lead: [0.178, 0.002, -0.058], errorBoost: [0.253, -0.064, -0.295] },
      diffusion: { passed: [0.685, 0.81, 0.803], near: [0.092, 0.4, 0.09], far: [0.012, 0.048, 0.135], twoBelow: [-0.252, -0.167, -0.189], twoNear: [0.018, 0.02, -0.052], twoFar: [-0.015, -0.078, 0.015] },
    },
    'television DHGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.605, 0.668], flare: [0.039, 0.032, 0.017], coupling: [0, 1.573, 1.157], along: [0.679, 0.727, 0.631], limit: [0.194, 0.521, 0.908], lookahead: [-0.102, -0.049, 0.098], sharpening: [0.296, -0.8, -0.144], lead: [0.01, 0.111, 0.109], errorBoost: [0.332, 0.167, 0.366] },
      diffusion: { passed: [0.907, 0.869, 0.89], near: [0.129, 0.22, 0.201], far: [0.108, 0.133, 0.147], twoBelow: [-0.158, -0.118, -0.232], twoNear: [0.021, -0.082, -0.091], twoFar: [-0.039, -0.025, -0.045] },
    },
    'television DHGR photo': {
      lift: { fine: -0.089, middle: 2.323, coarse: 0.622, softness: 0.077, maxMove: 0.933, darkBias: -0.067, midtones: -0.042, shadows: 0.084, saturation: 0.921 },
      shaping: { penalty: 14.815, weight: [1, 1.362, 0.689], flare: [0.041, 0.034, 0.04], coupling: [0, 0.508, 1.111], along: [0.587, 0.763, 0.73], limit: [0.087, 0.603, 1.076], lookahead: [-0.342, -0.248, 0.063], sharpening: [0.174, -0.634, 0.219], lead: [0.189, 0.136, 0.108], errorBoost: [0.488, -0.381, 0.233] },
      diffusion: { passed: [0.871, 0.87, 0.881], near: [0.127, 0.201, 0.272], far: [0.082, 0.026, 0.107], twoBelow: [-0.135, -0.154, -0.253], twoNear: [0.005, -0.087, 0.072], twoFar: [-0.016, 0.006, 0.002] },
    },
    'digital HGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.512, 0.509], flare: [0.043, 0.043, 0.025], coupling: [0, 1.224, 1.721], along: [0.527, 0.624, 0.661], limit: [0.221, 0.51, 0.928], lookahead: [-0.283, -0.097, -0.177], sharpening: [-0.122, -0.071, -1.014], lead: [-0.008, -0.001, -0.08], errorBoost: [0.372, 0.116, 0.141] },
      diffusion: { passed: [0.896, 0.939, 0.943], near: [0.159, 0.299, 0.207], far: [0.114, 0.09, 0.128], twoBelow: [-0.1, -0.162, -0.241], twoNear: [-0.008, -0.058, -0.069], twoFar: [-0.048, -0.006, -0.036] },
    },
    'digital HGR photo': {
      lift: { fine: -0.477, middle: 4.668, coarse: 0.246, softness: 0.104, maxMove: 1.852, darkBias: 0.061, midtones: 0.031, shadows: 0.398, saturation: 0.907 },
      shaping: { penalty: 21.83, weight: [1, 1.743, 0.517], flare: [0.058, 0.071, 0.029], coupling: [0, 0.82, 0.508], along: [0.398, 0.537, 0.542], limit: [0.221, 0.585, 0.818], lookahead: [-0.398, 0.03, -0.184], sharpening: [0.962, 0.033, 0.057], lead: [0.243, -0.015, -0.024], errorBoost: [0.243, -0.156, -0.026] },
      diffusion: { passed: [0.732, 0.829, 0.812], near: [0.071, 0.469, 0.162], far: [0.046, 0.03, 0.141], twoBelow: [-0.146, -0.129, -0.242], twoNear: [0.026, -0.021, -0.017], twoFar: [-0.015, -0.028, -0.003] },
    },
    'digital DHGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.134, 0.499], flare: [0.036, 0.038, 0.006], coupling: [0, 2.02, 0.883], along: [0.698, 0.819, 0.77], limit: [0.194, 0.635, 0.954], lookahead: [-0.163, -0.018, 0.056], sharpening: [-0.137, -0.879, -0.113], lead: [0.153, -0.07, -0.027], errorBoost: [0.425, 0.317, 0.274] },
      diffusion: { passed: [0.848, 0.958, 0.953], near: [0.15, 0.318, 0.151], far: [0.126, 0.052, 0.11], twoBelow: [-0.084, -0.142, -0.227], twoNear: [-0.059, -0.089, -0.075], twoFar: [-0.041, -0.007, -0.012] },
    },
    'digital DHGR photo': {
      lift: { fine: 0.042, middle: 1.84, coarse: 0.151, softness: 1.024, maxMove: 1.33, darkBias: 0.363, midtones: -0.025, shadows: 0.274, saturation: 0.996 },
      shaping: { penalty: 12.443, weight: [1, 1.209, 0.549], flare: [0.04, 0.033, 0.017], coupling: [0, 1.155, 1.448], along: [0.66, 0.76, 0.727], limit: [0.116, 0.562, 1.026], lookahead: [-0.26, -0.173, 0.082], sharpening: [0.024, -0.861, 0.246], lead: [0.209, 0.238, 0.033], errorBoost: [0.455, -0.258, 0.146] },
      diffusion: { passed: [0.881, 0.886, 0.917], near: [0.128, 0.126, 0.243], far: [0.053, 0.112, 0.098], twoBelow: [-0.193, -0.159, -0.147], twoNear: [0.065, -0.065, -0.051], twoFar: [0.014, -0.013, -0.026] },
    },
    'monochrome HGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.572, 0], flare: [0.051, 0.062, 0.025], coupling: [0, 0, 0], along: [0.558, 0, 0], limit: [0.226, 0, 0], lookahead: [-0.355, 0, 0], sharpening: [-0.433, 0, 0], lead: [0.044, 0, 0], errorBoost: [0.486, 0, 0] },
      diffusion: { passed: [0.896, 0, 0], near: [0.263, 0, 0], far: [0.05, 0, 0], twoBelow: [-0.094, 0, 0], twoNear: [-0.054, 0, 0], twoFar: [-0.048, 0, 0] },
    },
    'monochrome HGR photo': {
      lift: { fine: -0.541, middle: 4.636, coarse: 0.147, softness: 0.001, maxMove: 1.868, darkBias: -0.062, midtones: 0.004, shadows: 0.395, saturation: 0.927 },
      shaping: { penalty: 15.46, weight: [1, 1.819, 0], flare: [0.044, 0.069, 0.03], coupling: [0, 0, 0], along: [0.405, 0, 0], limit: [0.288, 0, 0], lookahead: [-0.39, 0, 0], sharpening: [0.84, 0, 0], lead: [0.254, 0, 0], errorBoost: [0.345, 0, 0] },
      diffusion: { passed: [0.745, 0, 0], near: [0.16, 0, 0], far: [0.027, 0, 0], twoBelow: [-0.173, 0, 0], twoNear: [-0.043, 0, 0], twoFar: [-0.006, 0, 0] },
    },
    'monochrome DHGR faithful': {
      lift: { fine: 0, middle: 2.5, coarse: 0.8, softness: 1, maxMove: 1.8, darkBias: 0, midtones: 0, shadows: 0, saturation: 1 },
      shaping: { penalty: 10, weight: [1, 1.29, 0], flare: [0.045, 0.039, 0.01], coupling: [0, 0, 0], along: [0.747, 0, 0], limit: [0.262, 0, 0], lookahead: [-0.096, 0, 0], sharpening: [-0.265, 0, 0], lead: [0.084, 0, 0], errorBoost: [0.507, 0, 0] },
      diffusion: { passed: [0.894, 0, 0], near: [0.19, 0, 0], far: [0.119, 0, 0], twoBelow: [-0.095, 0, 0], twoNear: [-0.016, 0, 0], twoFar: [-0.02, 0, 0] },
    },
    'monochrome DHGR photo': {
      lift: { fine: -0.088, middle: 1.976, coarse: 0.718, softness: 0.318, maxMove: 1.186, darkBias: 0.424, midtones: -0.058, shadows: 0.109, saturation: 0.914 },
      shaping: { penalty: 13.546, weight: [1, 1.129, 0], flare: [0.036, 0.049, 0.032], coupling: [0, 0, 0], along: [0.598, 0, 0], limit: [0.08, 0, 0], lookahead: [-0.333, 0, 0], sharpening: [0.187, 0, 0], lead: [0.201, 0, 0], errorBoost: [0.513, 0, 0] },
      diffusion: { passed: [0.888, 0, 0], near: [0.209, 0, 0], far: [0.064, 0, 0], twoBelow: [-0.154, 0, 0], twoNear: [-0.01, 0, 0], twoFar: [0.015, 0, 0] },
    },
  },
  polish: {
    'composite HGR photo': {
      lift: { fine: -0.123, middle: 3.726, coarse: 0.083, softness: 0, maxMove: 1.743, darkBias: 0.187, midtones: 0.057, shadows: 0.325, saturation: 0.935 },
      shaping: { penalty: 8.748, weight: [1, 1.881, 0.867], flare: [0.033, 0.036, 0.008], coupling: [0, 1.185, 1.477] },
      blur: { narrow: [0.95, 0.706, 0.609], medium: [0.113, 0.604, 0.273], wide: [0.131, 0.466, 0.34] },
    },
  },
};
