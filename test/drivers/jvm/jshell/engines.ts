export const BY_JSHELL = { SHEBANG_RUN_JSHELL_ENGINE: 'jshell' };

/** `javac`, or the line and the reason for which JShell compiles a script. */
export async function engineOf(box, script) {
  const { status, stdout, stderr } = await box.run(['shebang-run', 'explain', '--json', script]);
  if (status !== 0) return stderr;
  const { name, place, reason } = JSON.parse(stdout).engine;
  return name === 'javac' ? name : `${place}: ${reason}`.replaceAll(`${script}:`, '');
}

/** What must be the same under both engines. Their compile errors may differ in number and in wording. */
export async function resultOf(box, script, env = {}) {
  const { status, stdout, stderr } = await box.run([script], { env });
  const frames = stderr.split('\n').filter((line) => line.startsWith('\tat ') && line.includes(box.directory));
  return { status, stdout, frames, isRefused: /^\d+ errors?$/m.test(stderr) };
}
