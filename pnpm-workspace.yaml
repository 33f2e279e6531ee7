packages:
  - packages/*
  - tools
ignoredBuiltDependencies:
  - esbuild
shellEmulator: true
