// Imports of types count too, which knip's own check of circles would miss.
module.exports = {
  forbidden: [{ name: 'no-circle', severity: 'error', from: {}, to: { circular: true } }],
  options: { includeOnly: '^(src|migrations)/', tsPreCompilationDeps: true },
};
