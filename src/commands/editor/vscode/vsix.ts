import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { errorReason, Failure } from '../../../system/failure.ts';
import { attempt, readHead, replaceByRename, statIfPresent } from '../../../system/files.ts';
import { IS_STANDALONE, readAsset, VERSION } from '../../../system/installation.ts';
import type { EditorLanguage } from '../languages.ts';
import { describeContributions, mapLanguages, OWN_LANGUAGES } from './contributions.ts';
import { type ExtensionSettings, SETTINGS_FILE, TASK_FILE } from './settings.ts';

/** The extension keeps the name that it had in the first release, so that installing it replaces the old extension. */
const IDENTITY = { name: 'first-lines', publisher: 'shebang-run', version: VERSION };
const TITLE = 'shebang-run';
/** The oldest VS Code that vscode-languageclient supports. */
const ENGINE = '^1.91.0';
/** scripts/bundle.js makes this asset from the code in `extension/`. */
const CODE_ASSET = 'commands/editor/vscode/extension.cjs';

/** Writes the extension for this installation and the user's profiles. */
export function writeExtension(file: string, languages: readonly EditorLanguage[], launcher: string): void {
  if (statIfPresent(file) && attempt(() => readHead(file, 2).toString()) !== 'PK') {
    throw new Failure(`${file} exists, and is no extension`, 'Move it away, or change to another folder.');
  }
  const settings: ExtensionSettings = {
    launcher,
    folders: [...new Set([launcher, ...(IS_STANDALONE ? [] : [process.execPath])].map((path) => dirname(path)))],
    languages: mapLanguages(languages),
    served: OWN_LANGUAGES,
  };
  const { contributes, files } = describeContributions(settings.languages);
  const manifest = {
    ...IDENTITY,
    displayName: TITLE,
    description: 'Colours, errors and completion for scripts that shebang-run runs',
    engines: { vscode: ENGINE },
    categories: ['Programming Languages'],
    main: './extension.cjs',
    extensionKind: ['workspace'],
    activationEvents: ['onLanguage', 'onStartupFinished'],
    capabilities: {
      untrustedWorkspaces: {
        supported: 'limited',
        description: 'Scripts are coloured, but not checked, built or run.',
      },
    },
    contributes,
  };
  const jsonFiles = Object.entries({ ...files, 'package.json': manifest, [SETTINGS_FILE]: settings });
  const archive = zipSync({
    '[Content_Types].xml': strToU8(CONTENT_TYPES),
    'extension.vsixmanifest': strToU8(PACKAGE_MANIFEST),
    'extension/extension.cjs': strToU8(readAsset(CODE_ASSET)),
    [`extension/${TASK_FILE}`]: strToU8(readAsset(`commands/editor/vscode/extension/${TASK_FILE}`)),
    ...Object.fromEntries(
      jsonFiles.map(([name, json]) => [`extension/${name}`, strToU8(`${JSON.stringify(json, undefined, 2)}\n`)]),
    ),
  });
  try {
    replaceByRename(file, (draft) => writeFileSync(draft, archive));
  } catch (error) {
    throw new Failure(`cannot write ${file}: ${errorReason(error)}`, 'Change to a folder that you may write.');
  }
}

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".sh" ContentType="application/x-sh"/>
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
