package dev.taut.lang;

import com.google.inject.Injector;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.FileExtensionProvider;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.IResourceServiceProvider;

/** Starts the language outside Eclipse. xtext-maven-plugin takes this class as its setup. */
public class TautStandaloneSetup extends TautStandaloneSetupGenerated {
  @Override
  public void register(Injector injector) {
    super.register(injector);
    for (String extension : injector.getInstance(FileExtensionProvider.class).getFileExtensions()) {
      Resource.Factory.Registry.INSTANCE
          .getExtensionToFactoryMap()
          .put(extension, injector.getInstance(IResourceFactory.class));
      IResourceServiceProvider.Registry.INSTANCE
          .getExtensionToFactoryMap()
          .put(extension, injector.getInstance(IResourceServiceProvider.class));
    }
  }
}
