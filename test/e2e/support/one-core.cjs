// Loaded into the app, which then searches in one process, whatever the computer has. Tests run side by side already.
require('node:os').availableParallelism = () => 1;
require('node:module').syncBuiltinESMExports();
