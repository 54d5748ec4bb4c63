package dev.packsight.ingest.layouts;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.request.UploadOptions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A row of headers, understood as one kind of table. */
public final class Columns {

    private final Vocabulary vocabulary;
    private final ColumnChoice choice;
    private final List<Column> all;
    private final Map<Field, Column> byField = new EnumMap<>(Field.class);

    /** The table is read ahead from its {@code first} row of data, if it has one. */
    Columns(Content content, List<String> headers, UploadOptions options, Table table, @Nullable Row first) {
        List<String> keys = headers.stream().map(Headers::key).toList();
        vocabulary = Layouts.recognise(content, table.source(), headers, keys);
        choice = new ColumnChoice(vocabulary, headers, keys, options, table.isSparse(), first);
        all = choice.columns();
        index();
    }

    private Columns(Columns other, List<Column> all) {
        vocabulary = other.vocabulary;
        choice = other.choice;
        this.all = all;
        index();
    }

    public Layout layout() {
        return vocabulary.layout();
    }

    public Content content() {
        return layout().content();
    }

    public List<Column> all() {
        return all;
    }

    public boolean has(Field field) {
        return byField.containsKey(field);
    }

    public Optional<Column> find(Field field) {
        return Optional.ofNullable(byField.get(field));
    }

    /** The field's header, or its own name where it is worked out from others. */
    public String header(Field field) {
        return find(field).map(Column::header).orElse(field.key());
    }

    /** The names of the fields that a table of this content can have. */
    public List<String> knownFields() {
        return vocabulary.knownFields();
    }

    /** The columns that may hold the field, from the best header to the worst. */
    @API(status = INTERNAL)
    public List<Candidate> candidates(Field field) {
        return choice.candidates(field);
    }

    /** The candidate that is taken for the field. */
    @API(status = INTERNAL)
    public Optional<Candidate> taken(Field field) {
        return find(field)
                .flatMap(column -> candidates(field).stream()
                        .filter(each -> each.column().cell() == column.cell())
                        .findFirst());
    }

    /** The columns besides the chosen ones that may hold a clock. */
    @API(status = INTERNAL)
    public List<Column> rivalClocks() {
        return content() == Content.SAMPLES ? choice.rivalClocks() : List.of();
    }

    /** The columns that may be lists of cells or probes. */
    @API(status = INTERNAL)
    public List<NumberedColumns> lists() {
        return choice.lists();
    }

    /** The user's parameters for columns that this message does not have. */
    @API(status = INTERNAL)
    public List<String> absent() {
        return choice.absent();
    }

    /** The same with the field in another column or unit, or in none. */
    @API(status = INTERNAL)
    public Columns with(Field field, @Nullable Column taken) {
        List<Column> changed = new ArrayList<>(all);
        find(field).ifPresent(old -> changed.set(old.cell(), new Column(old.cell(), old.header(), null, null, null)));
        if (taken != null) {
            changed.set(taken.cell(), taken);
        }
        return new Columns(this, changed);
    }

    /** How many fields it has, or 0 if it lacks one that is needed. */
    int rank() {
        boolean hasList = !lists().isEmpty() && byField.keySet().stream().anyMatch(Field::isTime);
        return notFound().isEmpty() && (hasList || content().isServedBy(byField.keySet())) ? byField.size() : 0;
    }

    Set<Field> fields() {
        return byField.keySet();
    }

    /** What is wrong with the user's {@code column.} and {@code unit.} parameters. */
    List<String> notFound() {
        return choice.faults();
    }

    private void index() {
        for (Column column : all) {
            if (column.field() != null) {
                byField.put(column.field(), column);
            }
        }
    }
}
