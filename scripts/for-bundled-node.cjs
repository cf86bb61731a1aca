// Loaded into npm. It leaves out optional packages whose `engines` exclude the Node that it runs on, whatever its flags
// say, and that would lose the bundler's native code. The packages will run on the bundled Node, so npm is told of that.
Object.defineProperty(process, 'version', { value: process.env.SHOPWRIGHT_NODE_VERSION });

// The npm that came with Node 20.0 asks for the C library under a wrong name, and so drops every native package on Linux.
const getReport = process.report.getReport.bind(process.report);
process.report.getReport = () => {
  const report = getReport();
  report.header.glibcRuntimeVersion = report.header.glibcVersionRuntime;
  return report;
};
