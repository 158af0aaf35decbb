module com.example.feed {
  requires dev.modeler.core;

  // Lets Modeler name variables after the components of the records that key them.
  opens com.example.feed to
      dev.modeler.api;
}
