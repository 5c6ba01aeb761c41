package org.pinchoff.ui.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.ui.IURIEditorInput;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;

/**
 * Ties the user's files to the workspace. Files and folders from elsewhere are linked into one project, so that they
 * show in the Project Explorer and can carry problems, and nothing is ever written beside them. These methods touch
 * the disk: call them in a job.
 */
public final class Places {
    private static final String LINKS = "My Files";
    private static final QualifiedName ORIGIN = new QualifiedName("org.pinchoff.ui", "folder");

    private Places() {}

    /** The file that an editor's input or a resource stands for. It needs no job. */
    public static Optional<Path> pathOf(@Nullable Object element) {
        if (element instanceof IURIEditorInput input && input.getURI() != null) {
            return Optional.of(input.getURI())
                    .filter(uri -> "file".equals(uri.getScheme()))
                    .map(uri -> new File(uri).toPath());
        }
        return Optional.ofNullable(Adapters.adapt(element, IResource.class))
                .map(IResource::getLocation)
                .map(IPath::toPath);
    }

    /** The workspace's handle on a file, which is linked in if need be. It need not exist. */
    public static synchronized IFile file(Path path) {
        Path file = path.toAbsolutePath().normalize();
        try {
            for (IFile known : root().findFilesForLocationURI(file.toUri())) {
                if (known.getProject().isOpen()) {
                    known.refreshLocal(IResource.DEPTH_ZERO, null);
                    return known;
                }
            }
            IFile link = groupFor(file.resolveSibling("")).getFile(IPath.fromOSString(name(file)));
            link.createLink(file.toUri(), IResource.ALLOW_MISSING_LOCAL | IResource.REPLACE, null);
            return link;
        } catch (CoreException e) {
            throw new InputException(file, "It cannot be shown in the workspace: " + e.getMessage());
        }
    }

    /** The workspace's handle on a folder, which is linked in if need be. */
    public static synchronized IContainer folder(Path path) {
        Path folder = path.toAbsolutePath().normalize();
        try {
            for (IContainer known : root().findContainersForLocationURI(folder.toUri())) {
                if (known.getProject() != null && known.getProject().isOpen()) {
                    known.refreshLocal(IResource.DEPTH_INFINITE, null);
                    return known;
                }
            }
            // Separate changes: within one, the workspace still counts the old links, and a refresh revives their
            // folders.
            List<Path> replaced = unlinkInside(folder);
            freeFolder(name(folder), taken -> false).createLink(folder.toUri(), IResource.BACKGROUND_REFRESH, null);
            refresh(replaced);
            return root().findContainersForLocationURI(folder.toUri())[0];
        } catch (CoreException e) {
            throw new InputException(folder, "It cannot be shown in the workspace: " + e.getMessage());
        }
    }

    /** The workspace's handle on a file, if it has one. It needs no job. */
    public static Optional<IFile> known(Path file) {
        return Arrays.stream(root().findFilesForLocationURI(file.toUri()))
                .filter(IFile::exists)
                .findFirst();
    }

    /** Makes the Project Explorer show files that were just written, if they lie in the workspace. */
    public static void refresh(Collection<Path> written) {
        for (Path path : written) {
            for (IFile file :
                    root().findFilesForLocationURI(path.toAbsolutePath().toUri())) {
                try {
                    file.refreshLocal(IResource.DEPTH_ZERO, null);
                } catch (CoreException e) {
                    ILog.of(Places.class).warn("Cannot refresh " + path, e);
                }
            }
        }
    }

    /** An open project in the workspace's own folder, which is made if it is absent. */
    public static synchronized IProject project(String name) throws CoreException {
        IProject project = root().getProject(name);
        if (!project.exists()) {
            project.create(null);
        }
        project.open(null);
        return project;
    }

    public static String name(Path file) {
        return Objects.toString(file.getFileName(), "files");
    }

    /** The name without its extension. */
    public static String stem(Path file) {
        return name(file).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Takes away the links to what lies in a folder, and gives the files among them. The originals stay. */
    private static List<Path> unlinkInside(Path folder) throws CoreException {
        List<Path> files = new ArrayList<>();
        for (IResource member : project(LINKS).members()) {
            boolean inside =
                    pathOf(member).filter(path -> path.startsWith(folder)).isPresent();
            String origin = member.getPersistentProperty(ORIGIN);
            // A group to which the user has added files of other folders is theirs.
            if (member.isVirtual() && origin != null && member instanceof IFolder group) {
                inside = Arrays.stream(group.members())
                        .allMatch(link -> pathOf(link)
                                .filter(path -> path.startsWith(folder))
                                .isPresent());
            }
            if (inside && member.isLinked()) {
                member.accept(each -> {
                    if (each instanceof IFile) {
                        pathOf(each).ifPresent(files::add);
                    }
                    return true;
                });
                member.delete(IResource.NONE, null);
            }
        }
        return files;
    }

    /** A folder that exists only in the workspace, and holds the links to one real folder's files. */
    private static IFolder groupFor(Path folder) throws CoreException {

        IFolder group =
                freeFolder(name(folder), taken -> folder.toString().equals(taken.getPersistentProperty(ORIGIN)));
        if (!group.exists()) {
            group.create(IResource.VIRTUAL, true, null);
            group.setPersistentProperty(ORIGIN, folder.toString());
        }
        return group;
    }

    private static IFolder freeFolder(String name, Reuse reuse) throws CoreException {
        IProject links = project(LINKS);
        for (int count = 1; ; count++) {
            IFolder folder = links.getFolder(count == 1 ? name : name + " (" + count + ")");
            if (!folder.exists() || reuse.allows(folder)) {
                return folder;
            }
        }
    }

    private static IWorkspaceRoot root() {
        return ResourcesPlugin.getWorkspace().getRoot();
    }

    private interface Reuse {
        boolean allows(IFolder taken) throws CoreException;
    }
}
