import { sharingSandboxFor } from '../../support/sandbox.ts';

export const ITOA = '[dependencies]\nitoa = "=1.0.11"';
export const MAIN = 'fn main() { print!("{}", itoa::Buffer::new().format(7)) }';
export const fenced = (manifest) => `---\n${manifest}\n---`;

/** Its cache is shared, so each crate is compiled once. */
export const cargoSandbox = (context) => sharingSandboxFor(context, 'rustc', 'cargo');
