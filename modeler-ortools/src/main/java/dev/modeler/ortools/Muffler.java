package dev.modeler.ortools;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps HiGHS off the console on Linux. It has debugging lines that call {@code printf} whatever
 * its options say, as when it repairs a point after presolve.
 *
 * <p>Redirecting the process's output would swallow the application's too. Instead, the slots
 * through which this one library calls {@code printf} and {@code puts} are pointed at a function
 * that does nothing of note. The layouts are those of the System V ABI for 64-bit ELF files.
 */
final class Muffler {
  private static final int LINK_MAP_REQUEST = 2;
  private static final int DYNAMIC_SECTION_IN_LINK_MAP = 16;
  private static final int TAG_SIZE = 16;
  private static final int RELOCATION_SIZE = 24;
  private static final int SYMBOL_SIZE = 24;
  private static final int LAZY_AND_ONLY_IF_LOADED = 0x1 | 0x4;

  private static final long RELOCATIONS_SIZE = 2;
  private static final long STRINGS = 5;
  private static final long SYMBOLS = 6;
  private static final long RELOCATIONS = 23;
  private static final long BIND_NOW = 24;
  private static final long FLAGS = 30;
  private static final long MORE_FLAGS = 0x6ffffffb;

  private Muffler() {}

  /** Leaves alone a library that is built otherwise than OR-Tools builds it. */
  static void muffle(String library) {
    NativeLibrary process = NativeLibrary.getProcess();
    Pointer handle =
        process
            .getFunction("dlopen")
            .invokePointer(new Object[] {library, LAZY_AND_ONLY_IF_LOADED});
    PointerByReference linkMap = new PointerByReference();
    if (handle == null
        || process.getFunction("dlinfo").invokeInt(new Object[] {handle, LINK_MAP_REQUEST, linkMap})
            != 0) {
      return;
    }
    long base = linkMap.getValue().getLong(0);
    Map<Long, Long> tags = tags(linkMap.getValue().getPointer(DYNAMIC_SECTION_IN_LINK_MAP));
    // Slots that are bound at once may be read-only. Only glibc makes the addresses absolute.
    if (tags.containsKey(BIND_NOW)
        || tags.containsKey(FLAGS)
        || tags.containsKey(MORE_FLAGS)
        || tags.getOrDefault(RELOCATIONS, 0L) < base) {
      return;
    }
    Pointer relocations = new Pointer(tags.getOrDefault(RELOCATIONS, 0L));
    Pointer symbols = new Pointer(tags.getOrDefault(SYMBOLS, 0L));
    Pointer strings = new Pointer(tags.getOrDefault(STRINGS, 0L));
    for (long at = 0; at < tags.getOrDefault(RELOCATIONS_SIZE, 0L); at += RELOCATION_SIZE) {
      long symbol = relocations.getLong(at + Long.BYTES) >>> 32;
      String name = strings.getString(symbols.getInt(symbol * SYMBOL_SIZE));
      if (name.equals("printf") || name.equals("puts")) {
        new Pointer(base + relocations.getLong(at)).setPointer(0, process.getFunction("getpid"));
      }
    }
  }

  private static Map<Long, Long> tags(Pointer section) {
    Map<Long, Long> tags = new HashMap<>();
    for (long at = 0; section.getLong(at) != 0; at += TAG_SIZE) {
      tags.put(section.getLong(at), section.getLong(at + Long.BYTES));
    }
    return tags;
  }
}
