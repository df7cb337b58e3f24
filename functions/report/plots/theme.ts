import { light } from "./palette.ts";

// The colours differ in lightness too, and every mark also has its own shape or dash, so that a grey print reads.

export const INK = light("ink");
export const MUTED = light("muted");
export const GRID = light("grid");
export const PAPER = light("paper");
export const GROUND = light("ground");
export const STONE = light("stone");
export const BLUE = light("blue");
export const PALE_BLUE = light("blue-fill");
export const RED = light("fail");
export const PALE_RED = light("red-fill");

export const FONT_SIZE = 11;
export const LINE_HEIGHT = 16;
export const FONT_FAMILY = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
