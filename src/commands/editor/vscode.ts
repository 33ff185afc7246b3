import { writeFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { LAUNCHER_OPTIONS } from '../../invocation/by-hand.ts';
import { errorReason, Failure } from '../../system/failure.ts';
import { attempt, readHead, replaceByRename, statIfPresent } from '../../system/files.ts';
import { VERSION } from '../../system/installation.ts';
import type { EditorLanguage } from './languages.ts';

const IDENTITY = { name: 'first-lines', publisher: 'shebang-run', version: VERSION };
const TITLE = 'shebang-run first lines';
const ENGINE = '^1.50.0';

/** A manifest cannot ask which language has an extension, so these are the usual ones that VS Code has built in. */
const BY_EXTENSION: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '.clj': 'clojure',
    '.cs': 'csharp',
    '.dart': 'dart',
    '.fsx': 'fsharp',
    '.groovy': 'groovy',
    '.jl': 'julia',
    '.js': 'javascript',
    '.mjs': 'javascript',
    '.php': 'php',
    '.pl': 'perl',
    '.ps1': 'powershell',
    '.py': 'python',
    '.R': 'r',
    '.rb': 'ruby',
    '.sh': 'shellscript',
    '.sql': 'sql',
    '.swift': 'swift',
    '.ts': 'typescript',
  }),
);

const BEFORE_LANGUAGE = String.raw`^(?:#!|//)(?:.*[\s/S])?shebang-run:?\s+(?:(?:${LAUNCHER_OPTIONS.join('|')})\s+)*`;

/** Writes an extension that has no code: only a first-line pattern for each language. */
export function writeExtension(file: string, languages: readonly EditorLanguage[]): void {
  if (statIfPresent(file) && attempt(() => readHead(file, 2).toString()) !== 'PK') {
    throw new Failure(`${file} exists, and is no extension`, 'Move it away, or change to another folder.');
  }
  const manifest = {
    ...IDENTITY,
    displayName: TITLE,
    engines: { vscode: ENGINE },
    categories: ['Programming Languages'],
    contributes: { languages: listPatterns(languages) },
  };
  const archive = zipSync({
    '[Content_Types].xml': strToU8(CONTENT_TYPES),
    'extension.vsixmanifest': strToU8(PACKAGE_MANIFEST),
    'extension/package.json': strToU8(`${JSON.stringify(manifest, undefined, 2)}\n`),
  });
  try {
    replaceByRename(file, (draft) => writeFileSync(draft, archive));
  } catch (error) {
    throw new Failure(`cannot write ${file}: ${errorReason(error)}`, 'Change to a folder that you may write.');
  }
}

/** Of the patterns that match, the last wins. VS Code's own for shell scripts matches the `sh` in our name. */
function listPatterns(languages: readonly EditorLanguage[]): { id: string; firstLine: string }[] {
  const naming = (pattern: string): string => String.raw`${BEFORE_LANGUAGE}${pattern}(?:\s|$)`;
  return [
    { id: 'plaintext', firstLine: String.raw`^#!(?:.*[\s/S])?shebang-run(?:\s|$)` },
    { id: 'shellscript', firstLine: naming(String.raw`(?:\S*/)?(?:ba|da|k|z)?sh`) },
    ...languages.map(({ name, extension = '', known }) => ({
      id: known?.vscode ?? BY_EXTENSION.get(extension) ?? name,
      firstLine: naming(name.replace(/[+.]/g, '\\$&')),
    })),
  ];
}

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

const PACKAGE_MANIFEST = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${IDENTITY.name}" Version="${IDENTITY.version}" Publisher="${IDENTITY.publisher}"/>
    <DisplayName>${TITLE}</DisplayName>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${ENGINE}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`;
