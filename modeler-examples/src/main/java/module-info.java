/** One short program an example, and a launcher. */
module dev.modeler.examples {
  requires transitive dev.modeler.core;
  requires info.picocli;

  exports dev.modeler.examples;

  // Variables are named after the components of the records that key them.
  opens dev.modeler.examples to
      dev.modeler.api;
  opens dev.modeler.examples.launcher to
      info.picocli;
}
