/** The modelling DSL, its results and the backend contract. */
@SuppressWarnings("module") // dev.modeler.core is compiled after this module.
module dev.modeler.api {
  requires transitive com.google.common;
  requires transitive org.jspecify;

  exports dev.modeler;
  exports dev.modeler.spi;
  exports dev.modeler.internal to
      dev.modeler.core;

  uses dev.modeler.internal.Engine;
}
