package dev.taut.lang;

import com.google.inject.Injector;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.IResourceServiceProvider;

/** Starts the language outside Eclipse. xtext-maven-plugin takes this class as its setup. */
public class TautStandaloneSetup extends TautStandaloneSetupGenerated {
  private static final String EXTENSION = "mod";

  @Override
  public void register(Injector injector) {
    super.register(injector);
    Resource.Factory.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .put(EXTENSION, injector.getInstance(IResourceFactory.class));
    IResourceServiceProvider.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .put(EXTENSION, injector.getInstance(IResourceServiceProvider.class));
  }
}
