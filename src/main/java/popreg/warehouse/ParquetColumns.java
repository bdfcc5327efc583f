package popreg.warehouse;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import popreg.files.Directories;

/**
 * Copies some columns of a flat Parquet file as they are encoded, which is many times as fast as
 * reading and writing them. The footer is made anew, so nothing of the other columns comes along.
 */
final class ParquetColumns {
  /** A file begins and ends with the same four bytes. Before the last is the footer's length. */
  private static final int MAGIC_BYTES = 4;

  private final FileChannel from;
  private final FileChannel to;

  private ParquetColumns(FileChannel from, FileChannel to) {
    this.from = from;
    this.to = to;
  }

  /** The new file appears whole or not at all. */
  static void copy(Path source, List<String> columns, Path file) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new").toAbsolutePath();
    Files.createDirectories(draft.getParent());
    Files.deleteIfExists(draft);
    try (FileChannel from = FileChannel.open(source);
        FileChannel to =
            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      new ParquetColumns(from, to).copy(columns);
    }
    Directories.publish(draft, file);
  }

  private void copy(List<String> columns) throws IOException {
    FileMetaData whole = footer();
    List<SchemaElement> fields = whole.getSchema().subList(1, whole.getSchemaSize());
    List<String> names = fields.stream().map(SchemaElement::getName).toList();
    List<Integer> kept = columns.stream().map(names::indexOf).toList();
    transfer(0, MAGIC_BYTES);
    List<RowGroup> groups = new ArrayList<>();
    for (RowGroup group : whole.getRow_groups()) {
      RowGroup narrow = new RowGroup(new ArrayList<>(), 0, group.getNum_rows());
      for (int column : kept) {
        ColumnChunk chunk = copy(group.getColumns().get(column).getMeta_data());
        narrow.addToColumns(chunk);
        narrow.total_byte_size += chunk.getMeta_data().getTotal_uncompressed_size();
      }
      groups.add(narrow);
    }
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(whole.getSchema().get(0).setNum_children(kept.size()));
    kept.forEach(column -> schema.add(fields.get(column)));
    FileMetaData part =
        new FileMetaData(whole.getVersion(), schema, whole.getNum_rows(), groups)
            .setCreated_by(whole.getCreated_by());
    if (whole.isSetColumn_orders()) {
      part.setColumn_orders(kept.stream().map(whole.getColumn_orders()::get).toList());
    }
    finish(part);
  }

  private FileMetaData footer() throws IOException {
    long end = from.size() - MAGIC_BYTES - Integer.BYTES;
    ByteBuffer length = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    from.read(length, end);
    from.position(end - length.getInt(0));
    return Util.readFileMetaData(new BufferedInputStream(Channels.newInputStream(from)));
  }

  private ColumnChunk copy(ColumnMetaData column) throws IOException {
    boolean hasDictionary = column.isSetDictionary_page_offset();
    long start = hasDictionary ? column.getDictionary_page_offset() : column.getData_page_offset();
    long shift = to.position() - start;
    transfer(start, column.getTotal_compressed_size());
    column.setData_page_offset(column.getData_page_offset() + shift);
    if (hasDictionary) {
      column.setDictionary_page_offset(start + shift);
    }
    column.unsetBloom_filter_offset();
    column.unsetBloom_filter_length();
    return new ColumnChunk(0).setMeta_data(column);
  }

  private void finish(FileMetaData footer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    bytes.writeBytes(
        ByteBuffer.allocate(Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(bytes.size())
            .array());
    bytes.writeTo(Channels.newOutputStream(to));
    transfer(0, MAGIC_BYTES);
  }

  private void transfer(long start, long length) throws IOException {
    for (long done = 0; done < length; ) {
      long more = from.transferTo(start + done, length - done, to);
      if (more == 0) {
        throw new EOFException("A Parquet file in the warehouse is cut off");
      }
      done += more;
    }
  }
}
