// The source of ../shop.jar. To make that again, in the folder above:
//   javac -encoding UTF-8 -parameters -g:none -d classes shop/*.java && jar cfM shop.jar -C classes . && rm -r classes
package shop;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

public class Shop {
    public static final long LIMIT = 5_000_000_000L;
    public final String code = "";
    public double[] größen;
    public byte[] logo;
    int hidden;
    public Runnable task() { return new Runnable() { public void run() {} }; }

    public enum Tier { GOLD { }, SILVER }

    public static class Colour {
        private Colour() {}
        public static final Colour red = new Colour(), blue = new Colour();
    }

    public static class Money {
        public static final Money ZERO = new Money();
        public BigDecimal amount;
    }

    public record Line(String product, int quantity, List<? extends Money> prices) {}

    public static class Lines extends ArrayList<Line> {}

    public interface Named { String getName(); }

    static class Audited { public LocalDate getCreated() { return null; } }

    public static class Party extends Audited implements Named {
        public String getName() { return ""; }
    }

    public static class Customer extends Party {
        private Tier tier;
        private boolean active;
        public Customer(Tier tier) {}
        public void setName(String name) {}
        public boolean isActive() { return active; }
        public Customer setActive(boolean active) { return this; }
        public Tier getTier() { return tier; }
        public void setTier(String code) {}
        public void setPassword(String password) {}
        public String getURL() { return ""; }
        public Optional<Integer> getAge() { return null; }
        public void setAge(Integer age) {}
        public Set<String> getTags() { return null; }
        public Lines getLines() { return null; }
        public boolean register(Map<String, Line> lines, int... days) throws java.io.IOException { return true; }
    }

    public static class Page<T> { public List<T> items; }

    public static class Customers extends Page<Customer> {}
}
