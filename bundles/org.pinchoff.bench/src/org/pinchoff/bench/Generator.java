package org.pinchoff.bench;

import java.util.List;
import java.util.Optional;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Setting;
import org.pinchoff.data.Settings;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.Form;
import org.pinchoff.model.shells.Shell;

/** A kind of model that can be fitted. Register it in {@code META-INF/services}, and both front ends offer it. */
public interface Generator {
    /** The word after {@code pinchoff fit}. */
    String name();

    /** What it makes, and from what data, in a sentence. */
    String summary();

    /** The arguments of a typical call, after the name. */
    String example();

    List<Setting> settings();

    /** Whether another model may stand in for its data: see {@link Input#source}. */
    default boolean trainsOnModels() {
        return false;
    }

    /** The same input must give the same result. */
    Result fit(Input input, Monitor monitor);

    /**
     * What a fit starts from.
     *
     * @param data a table for each file, measured at the outer plane of the shell
     * @param size the size that was measured, or the one to run the source at
     * @param source a model to draw the data from, if there are no tables
     */
    record Input(
            List<Table> data,
            Optional<Shell> shell,
            Optional<Size> size,
            Settings settings,
            Attachments files,
            Optional<Model> source) {
        public Input {
            data = List.copyOf(data);
        }

        public Input(
                List<Table> data, Optional<Shell> shell, Optional<Size> size, Settings settings, Attachments files) {
            this(data, shell, size, settings, files, Optional.empty());
        }

        /** With no file among the settings. */
        public Input(List<Table> data, Optional<Shell> shell, Optional<Size> size, Settings settings) {
            this(data, shell, size, settings, new Attachments() {});
        }
    }

    /** Opens the files that settings of the kind {@link Setting.Kind#FILE} name. Each is empty if it is not set. */
    interface Attachments {
        default Optional<Table> table(Setting setting) {
            return Optional.empty();
        }

        /** All files that an index table lists, as one table that has the index's columns too. */
        default Optional<Table> indexed(Setting setting) {
            return Optional.empty();
        }

        default Optional<FittedModel> model(Setting setting) {
            return Optional.empty();
        }
    }

    /**
     * What a fit found.
     *
     * @param scores errors on rows that were held out of the fit that they judge
     * @param notes what was chosen and assumed, as sentences
     * @param sample some of the measured rows, to draw the model over
     * @param plots what helps to judge the fit
     */
    record Result(Form form, List<Figure> scores, List<String> notes, Table sample, List<Plot> plots) {
        public Result {
            scores = List.copyOf(scores);
            notes = List.copyOf(notes);
            plots = List.copyOf(plots);
        }

        public Result(Form form, List<Figure> scores, List<String> notes, Table sample) {
            this(form, scores, notes, sample, List.of());
        }
    }
}
