package org.pinchoff.ui.internal;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;

/** The pictures in the bundle's icons folder. */
public enum Icons {
    BUILD,
    DATA,
    DEVICE,
    DONE,
    EXPORT,
    HELP,
    LOGO,
    MODEL,
    SHELL,
    STALE;

    public ImageDescriptor descriptor() {
        String file = "icons/" + name().toLowerCase(Locale.ROOT) + ".svg";
        return ImageDescriptor.createFromURL(
                FrameworkUtil.getBundle(Icons.class).getEntry(file));
    }

    /** A shared image, which must not be disposed. */
    public Image image() {
        ImageRegistry registry = JFaceResources.getImageRegistry();
        String key = Icons.class.getName() + name();
        if (registry.getDescriptor(key) == null) {
            registry.put(key, descriptor());
        }
        return registry.get(key);
    }

    /** One of the platform's {@link ISharedImages}. */
    public static Image shared(String key) {
        return PlatformUI.getWorkbench().getSharedImages().getImage(key);
    }
}
