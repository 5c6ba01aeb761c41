package org.pinchoff.data;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the readers, generators and exporters that bundles register in {@code META-INF/services}. */
public final class Services {
    private Services() {}

    /**
     * All implementations, in the order of their class names. Under OSGi the interface's bundle needs {@code
     * Eclipse-BuddyPolicy: dependent}, which lets its class loader see the bundles that require it.
     */
    public static <T> List<T> load(Class<T> service) {
        return ServiceLoader.load(service, service.getClassLoader()).stream()
                .sorted(Comparator.comparing(provider -> provider.type().getName()))
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
