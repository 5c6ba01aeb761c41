package org.pinchoff.ui.internal.form;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.DropTargetListener;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.Places;

/** Asks for files with the system's dialogs, and takes files that are dropped. */
public final class FileChoice {
    private static String lastFolder = System.getProperty("user.dir", "");

    private FileChoice() {}

    /** Existing files; none if the user cancels. The dialog starts beside the given file, if there is one. */
    public static List<Path> open(Control owner, String title, @Nullable Path near) {
        FileDialog dialog = dialog(owner, SWT.OPEN | SWT.MULTI, title, near);
        if (dialog.open() == null) {
            return List.of();
        }
        lastFolder = dialog.getFilterPath();
        return Arrays.stream(dialog.getFileNames())
                .map(Path.of(lastFolder)::resolve)
                .toList();
    }

    /** A file to write. The dialog asks before it names one that exists. */
    public static Optional<Path> save(Control owner, String title, Path suggested) {
        FileDialog dialog = dialog(owner, SWT.SAVE, title, suggested);
        dialog.setFileName(Places.name(suggested));
        dialog.setOverwrite(true);
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }

    public static Optional<Path> folder(Control owner, String title) {
        DirectoryDialog dialog = new DirectoryDialog(owner.getShell());
        dialog.setText(title);
        dialog.setFilterPath(lastFolder);
        Optional<Path> folder = Optional.ofNullable(dialog.open()).map(Path::of);
        folder.ifPresent(chosen -> lastFolder = chosen.toString());
        return folder;
    }

    /** A path as it was typed; nothing if it is blank or no path. */
    public static Optional<Path> parse(String text) {
        try {
            return text.isBlank()
                    ? Optional.empty()
                    : Optional.of(Path.of(text.strip()
                                    .replaceFirst(
                                            "^~(?=/|$)",
                                            Matcher.quoteReplacement(System.getProperty("user.home", "~"))))
                            .toAbsolutePath());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Lets a control take files from the Project Explorer or the system's file manager. */
    public static void onDrop(Control target, Consumer<List<Path>> listener) {
        DropTarget drop = new DropTarget(target, DND.DROP_COPY | DND.DROP_DEFAULT);
        drop.setTransfer(FileTransfer.getInstance());
        drop.addDropListener(dropListener(listener));
    }

    /** Takes a {@link FileTransfer}, always as a copy, so that the source keeps its files. */
    public static DropTargetListener dropListener(Consumer<List<Path>> listener) {
        return new DropTargetAdapter() {
            @Override
            public void dragEnter(DropTargetEvent event) {
                event.detail = DND.DROP_COPY;
            }

            @Override
            public void dragOperationChanged(DropTargetEvent event) {
                event.detail = DND.DROP_COPY;
            }

            @Override
            public void drop(DropTargetEvent event) {
                if (event.data instanceof String[] names) {
                    listener.accept(Arrays.stream(names).map(Path::of).toList());
                }
            }
        };
    }

    private static FileDialog dialog(Control owner, int style, String title, @Nullable Path near) {
        FileDialog dialog = new FileDialog(owner.getShell(), style);
        dialog.setText(title);
        dialog.setFilterPath(near == null ? lastFolder : near.resolveSibling("").toString());
        return dialog;
    }
}
