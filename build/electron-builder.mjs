import { readFileSync } from 'node:fs';
import path from 'node:path';

/** The languages whose extensions are our own. Others, such as `.ml`, belong to other programs. */
const languages = ['bool', 'boolint', 'boolnum', 'arith', 'calc', 'simp', 'while', 'tapl'];
const association = (ext, name, mime) => ({
  ext,
  name,
  description: name,
  mimeType: `application/x-stepladder-${mime}`,
  role: 'Editor',
});

/** The standard way to use an Electron that is already on disk, in the place of a download. */
const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const electronVersion =
  electronDist && readFileSync(path.join(electronDist, 'version'), 'utf8').trim().replace(/^v/, '');

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'org.stepladder.app',
  productName: 'Stepladder',
  directories: { output: 'dist', buildResources: 'build' },
  files: ['out/main/**', 'out/worker/**', 'out/preload/**', 'out/renderer/**'],
  extraResources: [{ from: 'out/NOTICES.txt', to: 'NOTICES.txt' }],
  npmRebuild: false,
  publish: null,
  ...(electronDist && { electronDist, electronVersion }),
  icon: 'build/icon.png',
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    // Electron has had this fuse since version 29.
    ...(!(parseInt(electronVersion) < 29) && { grantFileProtocolExtraPrivileges: false }),
  },
  fileAssociations: [
    association('ladder', 'Stepladder session', 'session'),
    association('rules', 'Stepladder rules', 'rules'),
    ...languages.map((id) => association(id, `Stepladder ${id} program`, id)),
  ],
  linux: {
    target: ['AppImage', 'deb'],
    category: 'Education',
    executableName: 'stepladder-app',
    maintainer: 'The Stepladder authors',
  },
  win: { target: ['nsis', 'portable'] },
  nsis: { oneClick: false },
  portable: { artifactName: '${productName}-${version}-portable.${ext}' },
  mac: { target: ['dmg'], category: 'public.app-category.education' },
};
