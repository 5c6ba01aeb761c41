package org.pinchoff.app;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Field;

/**
 * The help, which follows the editor in front. It shows the sections of {@code help/workbench.md}: a section is the
 * help of the editor whose name is its heading.
 */
@SuppressWarnings("NullAway.Init") // The workbench calls createPartControl first.
public final class HelpView extends ViewPart {
    private final IPartListener2 follower = new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
            follow();
        }
    };
    private Map<String, String> topics = Map.of();
    private String topic = "";
    private Composite root;
    private Composite text;
    private @Nullable Field list;

    @Override
    public void createPartControl(Composite parent) {
        root = new Composite(parent, SWT.NONE);
        root.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        root.setBackgroundMode(SWT.INHERIT_DEFAULT);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(8, 8).applyTo(root);
        new Work<>("Reading the help", root, monitor -> read())
                .onDone(read -> {
                    topics = read;
                    list = Field.choice(root, "Topic", List.copyOf(topics.keySet()), () -> topic, this::show);
                    text = Widgets.scrolling(root, 1);
                    Widgets.across(text.getParent());
                    show(topics.keySet().iterator().next());
                    follow();
                })
                .quiet()
                .start();
        getSite().getPage().addPartListener(follower);
    }

    @Override
    public void setFocus() {
        root.setFocus();
    }

    @Override
    public void dispose() {
        getSite().getPage().removePartListener(follower);
        super.dispose();
    }

    private void follow() {
        if (getSite().getPage().getActivePart() instanceof IEditorPart editor) {
            String name = editor.getSite().getRegisteredName();
            topics.keySet().stream().filter(name::equalsIgnoreCase).forEach(this::show);
        }
    }

    private void show(String chosen) {
        topic = chosen;
        Optional.ofNullable(list).ifPresent(Field::refresh);
        Widgets.clear(text);
        for (String paragraph : topics.getOrDefault(chosen, "").strip().split("\n\n", -1)) {
            Matcher led = Pattern.compile("(?s)(?:\\*\\*(.+?)\\.\\*\\* )?(.*)").matcher(paragraph);
            if (led.matches()) {
                Optional.ofNullable(led.group(1)).ifPresent(heading -> Widgets.heading(text, heading));
                Widgets.paragraph(text, led.group(2).replace('\n', ' ').replace("`", ""));
            }
        }
        root.layout(true, true);
        Widgets.reflow(text);
    }

    private static Map<String, String> read() {
        try (InputStream in = FrameworkUtil.getBundle(HelpView.class)
                .getEntry("help/workbench.md")
                .openStream()) {
            Map<String, String> sections = new LinkedHashMap<>();
            Arrays.stream(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .replace("\r", "")
                            .split("(?m)^## "))
                    .skip(1)
                    .map(section -> section.split("\n", 2))
                    .forEach(parts -> sections.put(parts[0], parts[1]));
            return sections;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
