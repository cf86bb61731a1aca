// Loaded into the app, which then searches in one process, whatever the computer has. Tests run side by side already.
process.getBuiltinModule('node:os').availableParallelism = () => 1;
process.getBuiltinModule('node:module').syncBuiltinESMExports();
