import { readFileSync } from 'node:fs';

export const main = (body, name = 'Main') =>
  `class ${name} { public static void main(String[] args) throws Exception { ${body} } }`;
export const printing = (expression, name) => main(`System.out.print(${expression});`, name);

/** The option rules out a class data archive, which takes long to make. */
export const JUNIT =
  '// shebang-run: -R-Xshare:auto\n//DEPS junit:junit:4.13.2\nSystem.out.print(org.hamcrest.CoreMatchers.is(1))';
/** The lock of that script. */
export const FORMAT_1 = readFileSync(`${import.meta.dirname}/../../script/locks/format-1-maven.lock`, 'utf8');
