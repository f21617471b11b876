package org.isopleth.formats.container;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;

/**
 * One leaf of a Parquet schema, and what its values mean.
 *
 * @param name the names on the way to it, joined by dots, without those that only wrap a list
 * @param repetitions how many lists it lies in
 * @param definitions how many of the steps to it can be absent
 */
record ParquetColumn(String name, SchemaElement leaf, int repetitions, int definitions) {
    private static final int MAX_DEPTH = 50;

    /** Returns the leaves in the order of the file. The schema lists a tree from the root, depth first. */
    static List<ParquetColumn> allOf(List<SchemaElement> schema) {
        Iterator<SchemaElement> elements = schema.iterator();
        List<ParquetColumn> leaves = new ArrayList<>();
        new ParquetColumn("", elements.next(), 0, 0).addChildren(elements, leaves, 0);
        return leaves;
    }

    private void addChildren(Iterator<SchemaElement> elements, List<ParquetColumn> leaves, int depth) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException("The schema is too deep");
        }
        for (int index = 0; index < leaf.getNum_children(); index++) {
            SchemaElement element = elements.next();
            boolean wrapsList = leaf.getConverted_type() == ConvertedType.LIST
                    || logicalType().isSetLIST()
                    || (depth > 0
                            && leaf.getRepetition_type() == FieldRepetitionType.REPEATED
                            && leaf.getNum_children() == 1);
            var child = new ParquetColumn(
                    wrapsList ? name : (depth == 0 ? "" : name + ".") + element.getName(),
                    element,
                    repetitions + (element.getRepetition_type() == FieldRepetitionType.REPEATED ? 1 : 0),
                    definitions + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1));
            if (element.getNum_children() > 0) {
                child.addChildren(elements, leaves, depth + 1);
            } else {
                leaves.add(child);
            }
        }
    }

    private LogicalType logicalType() {
        return leaf.isSetLogicalType() ? leaf.getLogicalType() : new LogicalType();
    }

    boolean isList() {
        return repetitions > 0;
    }

    boolean isText() {
        return leaf.getType() == Type.BYTE_ARRAY && !isDecimal();
    }

    boolean isDecimal() {
        return leaf.getConverted_type() == ConvertedType.DECIMAL
                || logicalType().isSetDECIMAL();
    }

    /** Returns the number of decimal places in a decimal. */
    int scale() {
        return logicalType().isSetDECIMAL() ? logicalType().getDECIMAL().getScale() : leaf.getScale();
    }

    boolean isUnsigned() {
        return String.valueOf(leaf.getConverted_type()).startsWith("UINT")
                || (logicalType().isSetINTEGER() && !logicalType().getINTEGER().isIsSigned());
    }

    /** Returns whether it holds numbers, lists of numbers, or text. Dates and times are no parameters. */
    boolean isReadable() {
        LogicalType meaning = logicalType();
        boolean isTime = meaning.isSetTIMESTAMP()
                || meaning.isSetTIME()
                || String.valueOf(leaf.getConverted_type()).matches("DATE|TIME.*")
                || leaf.getType() == Type.INT96;
        boolean isOpaque = leaf.getType() == Type.FIXED_LEN_BYTE_ARRAY && !isDecimal() && !meaning.isSetFLOAT16();
        return !isTime && !isOpaque && !meaning.isSetUNKNOWN() && repetitions <= (isText() ? 0 : 1);
    }

    ColumnDescriptor descriptor() {
        PrimitiveType.PrimitiveTypeName stored = leaf.getType() == Type.BYTE_ARRAY
                ? PrimitiveType.PrimitiveTypeName.BINARY
                : PrimitiveType.PrimitiveTypeName.valueOf(leaf.getType().name());
        var type = new PrimitiveType(PrimitiveType.Repetition.OPTIONAL, stored, leaf.getType_length(), name);
        return new ColumnDescriptor(new String[] {name}, type, repetitions, definitions);
    }
}
