package org.mslcp.internal.ordering;

/** A binary heap of vertices by gain. Among equal gains, the one raised last comes first. */
final class GainHeap {
  private final int[] vertices;
  private final long[] keys;
  private final int[] places;
  private int size;
  private int clock;

  GainHeap(int capacity) {
    vertices = new int[capacity];
    keys = new long[capacity];
    places = new int[capacity];
  }

  void clear() {
    size = 0;
    clock = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int vertex, int gain) {
    siftUp(size++, vertex, gain);
  }

  /** Adds to the gain of a vertex in the heap. */
  void raise(int vertex, int amount) {
    int place = places[vertex];
    siftUp(place, vertex, (int) (keys[place] >> 32) + amount);
  }

  /** Removes the vertex of the highest gain. */
  int poll() {
    int top = vertices[0];
    int vertex = vertices[--size];
    long key = keys[size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) {
        child++;
      }
      if (keys[child] <= key) {
        break;
      }
      put(place, vertices[child], keys[child]);
      place = child;
    }
    put(place, vertex, key);
    return top;
  }

  private void siftUp(int place, int vertex, int gain) {
    long key = ((long) gain << 32) + clock++;
    while (place > 0 && keys[(place - 1) / 2] < key) {
      int parent = (place - 1) / 2;
      put(place, vertices[parent], keys[parent]);
      place = parent;
    }
    put(place, vertex, key);
  }

  private void put(int place, int vertex, long key) {
    vertices[place] = vertex;
    keys[place] = key;
    places[vertex] = place;
  }
}
