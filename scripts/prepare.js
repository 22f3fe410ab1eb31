// npm runs this to pack the package or to install it from git, and both need the build.
// It also runs after `npm ci`, which needs none, and which the build itself may call.
if (process.env.npm_command !== 'ci') {
  process.argv.push('--logLevel', 'warn');
  await import('./build.js');
}
