package io.loupe.io.root;

import io.loupe.io.root.format.Members;
import io.loupe.io.root.format.NumberArray;
import io.loupe.io.root.format.NumberType;
import io.loupe.io.root.format.Origin;
import io.loupe.io.root.format.Streamed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A branch of a tree: a flat one, or one that says why it cannot be read. */
public sealed interface Branch {
  String name();

  /**
   * A branch that is not read.
   *
   * @param reason continues a sentence that begins with its name, as "holds arrays" does
   */
  record Unread(String name, String reason) implements Branch {}

  /** A branch with one number for each entry. */
  final class Flat implements Branch {
    private final Members members;
    private final NumberType type;

    Flat(Members members, NumberType type) {
      this.members = members;
      this.type = type;
    }

    @Override
    public String name() {
      return members.text("fName");
    }

    public NumberType type() {
      return type;
    }

    /** Returns the baskets, which hold every entry once and in order. */
    List<Basket> baskets() {
      Origin origin = members.origin();
      String fault = "the baskets of " + Contents.quote(name()) + " do not hold its entries";
      NumberArray positions = members.numbers("fBasketSeek");
      NumberArray sizes = members.numbers("fBasketBytes");
      NumberArray firsts = members.numbers("fBasketEntry");
      long written = members.count("fWriteBasket");
      long entries = members.count("fEntries");
      int listed = Math.min(firsts.length(), Math.min(positions.length(), sizes.length()));
      origin.require(written <= listed, fault);
      Map<Integer, Streamed> held = members.slots("fBaskets");
      List<Basket> baskets = new ArrayList<>();
      long next = 0;
      for (int i = 0; i <= written && next < entries; i++) {
        origin.require(i == listed || (long) firsts.get(i) == next, fault);
        Basket basket;
        if (i < written && positions.get(i) != 0) {
          long end = i + 1 < listed ? (long) firsts.get(i + 1) : entries;
          basket = new Basket(next, end, (long) positions.get(i), (int) sizes.get(i), null);
        } else {
          Streamed saved = held.get(i);
          if (saved == null) {
            throw origin.damaged(fault);
          }
          basket = Basket.held(saved.bytes(), next, type.bytes());
        }
        origin.require(basket.end() >= next && basket.storedBytes() >= 0, fault);
        if (basket.end() > next) {
          baskets.add(basket);
        }
        next = basket.end();
      }
      origin.require(next == entries, fault);
      return baskets;
    }
  }
}
