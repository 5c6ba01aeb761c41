package org.pinchoff.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.ide.IDE;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.editor.ClosedDocuments;

/** Sets the workbench up without the IDE's menus, and shows the examples and the files that were asked for. */
final class Advisor extends WorkbenchAdvisor {
    /** Pictures that the Project Explorer and the Problems view expect the application to declare. */
    private static final Map<String, String> IDE_IMAGES = Map.of(
            IDE.SharedImages.IMG_OBJ_PROJECT,
            "obj16/prj_obj",
            IDE.SharedImages.IMG_OBJ_PROJECT_CLOSED,
            "obj16/cprj_obj",
            "IMG_OBJS_ERROR_PATH",
            "obj16/error_tsk",
            "IMG_OBJS_WARNING_PATH",
            "obj16/warn_tsk",
            "IMG_OBJS_INFO_PATH",
            "obj16/info_tsk",
            "IMG_ETOOL_PROBLEM_CATEGORY",
            "etool16/problem_category",
            "IMG_ETOOL_PROBLEMS_VIEW",
            "eview16/problems_view",
            "IMG_ETOOL_PROBLEMS_VIEW_ERROR",
            "eview16/problems_view_error",
            "IMG_ETOOL_PROBLEMS_VIEW_WARNING",
            "eview16/problems_view_warning",
            "IMG_ETOOL_PROBLEMS_VIEW_INFO",
            "eview16/problems_view_info");

    private final List<Path> files;
    private final OpenRequests requests;

    Advisor(List<Path> files, OpenRequests requests) {
        this.files = files;
        this.requests = requests;
    }

    @Override
    public void initialize(IWorkbenchConfigurer configurer) {
        configurer.setSaveAndRestore(true);
        IDE.registerAdapters();
        Bundle ide = FrameworkUtil.getBundle(IDE.class);
        IDE_IMAGES.forEach((key, name) -> configurer.declareImage(
                key, ImageDescriptor.createFromURL(ide.getEntry("icons/full/" + name + ".svg")), true));
    }

    @Override
    public String getInitialWindowPerspectiveId() {
        return "org.pinchoff.app.perspective";
    }

    @Override
    public IAdaptable getDefaultPageInput() {
        return ResourcesPlugin.getWorkspace().getRoot();
    }

    @Override
    public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        return new WindowAdvisor(configurer);
    }

    @Override
    public void postStartup() {
        Platform.addLogListener(new Failures(Widgets.window()));
        ClosedDocuments.start();
        Examples.installOnce(() -> {
            if (!files.isEmpty()) {
                Editors.open(files);
            } else if (Editors.page().getEditorReferences().length == 0) {
                Welcome.open();
            }
        });
        requests.listen(Widgets.window(), sent -> {
            Widgets.window().setMinimized(false);
            Widgets.window().forceActive();
            Editors.open(sent);
        });
    }

    @Override
    public void postShutdown() {
        Job.getJobManager().cancel(Work.FAMILY);
        ClosedDocuments.stop();
        try {
            ResourcesPlugin.getWorkspace().save(true, null);
        } catch (CoreException e) {
            ILog.of(Advisor.class).log(e.getStatus());
        }
    }
}
