// Why Dawn does not load. Plain JavaScript, because the set-up scripts need it before anything is built.

/** What the system's loader says, and what that means. */
const CURES = [
  [/Cannot find (package|module) 'webgpu'/, 'It is not installed. Run "npm install --include=optional".'],
  [
    /Cannot find module .*dawn\.node/,
    'It is built only for macOS, and for Linux and Windows on x64 and arm64.',
  ],
  [/GLIBCXX_|CXXABI_|libstdc\+\+/, 'It needs the libstdc++ of GCC 12 or later (GLIBCXX 3.4.30).'],
  [/GLIBC_|ld-linux|Error relocating/, 'It needs glibc 2.34 or later, as in Debian 12 and Ubuntu 22.04.'],
];

/** These systems' loaders do not say clearly what is missing. */
const USUAL_CURES = {
  darwin: 'It needs macOS 26 or later.',
  win32: 'It needs the Microsoft Visual C++ Redistributable. Install its latest release.',
};

export function dawnAdvice(error, platform = process.platform) {
  const cure = CURES.find(([sign]) => sign.test(error.message))?.[1];
  const usual = error.code === 'ERR_DLOPEN_FAILED' ? USUAL_CURES[platform] : undefined;
  const cause = error.message.split('\n')[0].trim();
  return `Dawn, the "webgpu" package, did not load (${cause}). ${cure ?? usual ?? 'Install it again.'}`;
}
