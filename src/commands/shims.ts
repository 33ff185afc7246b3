import type { Start } from '../system/start.ts';
export function replaceShims(_: Start): void {}
