package org.pinchoff.workflow;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.pinchoff.bench.Generator;
import org.pinchoff.data.InputException;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.documents.DocumentsFactory;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.documents.Source;
import org.pinchoff.workflow.internal.build.Hashes;

/** Models that stand in for the data of a fit. */
final class SourceModels {
    private SourceModels() {}

    /** Whether the file is a fitted model or X-parameters. A table of coefficients shows only when it is read. */
    static boolean isOne(Path file) {
        return Documents.holds(file, FittedModel.class) || XnpFiles.isOne(file);
    }

    /** Only files of data are recorded with their rows. */
    static boolean isTrainedOnOne(FittedModel model) {
        return !model.getSources().isEmpty() && model.getSources().stream().allMatch(source -> source.getRows() == 0);
    }

    /** Refuses a model that this kind cannot train on, or that is one of several files. */
    static void requireAlone(Generator kind, Path file, int files) {
        if (!kind.trainsOnModels()) {
            throw new InputException(
                    file, "It holds a model, and fit " + kind.name() + " needs data. " + kindsThatCan());
        }
        if (files > 1) {
            throw new InputException(file, "It holds a model. Train on one model, or on data, but not on both.");
        }
    }

    static String kindsThatCan() {
        return Fitting.generators().stream()
                .filter(Generator::trainsOnModels)
                .map(Generator::name)
                .collect(Collectors.joining(", ", "The kinds that can be trained on a model are: ", "."));
    }

    /** The name and the hash of the file that a model is saved as. */
    static Source record(ModelFile model) {
        Source source = DocumentsFactory.eINSTANCE.createSource();
        source.setName(String.valueOf(model.file().getFileName()));
        source.setSha256(hash(model));
        return source;
    }

    /** Whether the model's file already holds this very model. */
    static boolean isSaved(ModelFile model) {
        return Files.isRegularFile(model.file()) && Hashes.of(model.file()).equals(hash(model));
    }

    private static String hash(ModelFile model) {
        return Hashes.of(new String(DocumentXml.write(model.document().orElseThrow()), StandardCharsets.UTF_8));
    }
}
