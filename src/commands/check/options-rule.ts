import { wordsOfCommentForm } from '../../invocation/comment-form.ts';
import { chooseLanguage } from '../../planner/choose.ts';
import { checkJob } from '../../planner/dispatch.ts';
import { hasShebang, otherToolOfScript } from '../../script/first-line.ts';
import { isHeaderLine, readHeadLines, readOptionLines } from '../../script/header.ts';
import type { Script } from '../../script/read-script.ts';
import { mergeRunOptions } from '../../script/run-options.ts';
import type { SourceLine } from '../../script/warning.ts';
import { LocatedFailure } from '../../script/word.ts';
import { caught, Failure, STATUS } from '../../system/failure.ts';
import { type Finding, firstLineOf, type Rule } from './finding.ts';

/** How many lines below the header are searched for a misplaced header line. */
const NEARBY_LINES = 10;

/** Reads line 1 and the header as a run would, up to the point where it would build something. */
export const checkOptions: Rule = (script, { catalog, probe }) => {
  // The old jshell trick is skipped here, because `checkOldTrick` reports it and a shell expands its options.
  const isForOtherTool = (otherToolOfScript(script)?.name ?? 'jshell') !== 'jshell';
  const typed = hasShebang(script) || isForOtherTool ? [] : wordsOfCommentForm(firstLineOf(script));
  if (typed === undefined) return undefined;
  let languageLine = 1;
  const outcome = caught(() => {
    const runOptions = mergeRunOptions(readOptionLines(script, false, probe), typed);
    languageLine = runOptions.language?.line ?? 1;
    const choice = chooseLanguage(script, runOptions, catalog);
    return checkJob(choice, catalog, { script, options: choice.options, probe });
  });
  const at = ({ path, line }: SourceLine): Pick<Finding, 'file' | 'line'> => ({
    line,
    ...(path !== script.path && { file: path }),
  });
  if (outcome instanceof LocatedFailure)
    return { ...at(outcome), code: 'bad-option', message: `${outcome.problem}. ${outcome.advice}` };
  if (outcome instanceof Failure) {
    const code = outcome.status === STATUS.failed ? 'unknown-language' : 'missing-interpreter';
    return { line: languageLine, code, message: `${outcome.message}. ${outcome.advice}` };
  }
  const ignored = outcome.map((warning) => ({ ...at(warning), code: 'ignored-directive', message: warning.problem }));
  return [findStrayHeaderLine(script) ?? [], ignored].flat().sort((one, other) => one.line - other.line);
};

function findStrayHeaderLine(script: Script): Finding | undefined {
  const headLength = readHeadLines(script).length;
  const below = script.bytes
    .toString()
    .split('\n', headLength + NEARBY_LINES)
    .slice(headLength);
  const misspelt = /^\s*[^\s\p{L}\p{N}]+\s*shebang[-_ ]?run(\s*:|\s+-)/iu.test(below[0] ?? '');
  if (misspelt)
    return {
      line: headLength + 1,
      code: 'bad-header',
      message: 'this is not read as a header line, which starts with exactly "shebang-run:"',
    };
  const stray = below.findIndex(isHeaderLine);
  if (stray < 0) return undefined;
  return {
    line: headLength + stray + 1,
    code: 'bad-header',
    message: 'this header line is ignored, because it does not follow line 1 directly',
  };
}
