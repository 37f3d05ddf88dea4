package org.saxwriter.internal.adapter.calls;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Base64;
import java.util.Locale;
import java.util.UUID;
import javax.xml.datatype.XMLGregorianCalendar;
import org.jspecify.annotations.Nullable;

/** Java's values as XML Schema writes them. */
public final class SchemaValues {
  private static final int LARGEST_OFFSET = 14 * 3600;
  private static final DateTimeFormatter YEAR = DateTimeFormatter.ofPattern("uuuu", Locale.ROOT);

  private SchemaValues() {}

  /** Returns null for a value that XML Schema has no form for. */
  public static @Nullable String text(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return value.toString().replace("Infinity", "INF");
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (value instanceof Duration duration) {
      return (duration.isNegative() ? "-" : "") + duration.toString().replace("-", "");
    } else if (value instanceof Period period) {
      boolean yearsFit = Math.abs(period.toTotalMonths() / 12) <= Integer.MAX_VALUE;
      return period(period.isNegative() && yearsFit ? period.normalized() : period);
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof TemporalAccessor time) {
      String text = time(time);
      // ISO 8601 gives a year of five digits a sign.
      return text != null && text.startsWith("+") ? text.substring(1) : text;
    }
    boolean isPlain =
        value instanceof CharSequence
            || value instanceof Character
            || value instanceof Boolean
            || value instanceof Byte
            || value instanceof Short
            || value instanceof Integer
            || value instanceof Long
            || value instanceof BigInteger
            || value instanceof UUID
            || value instanceof URI
            || value instanceof javax.xml.datatype.Duration
            || value instanceof XMLGregorianCalendar;
    return isPlain ? value.toString() : null;
  }

  /** XML Schema has one sign for a whole duration, and so no form for a month less a day. */
  private static @Nullable String period(Period period) {
    if (!period.isNegative()) {
      return period.toString();
    }
    boolean hasOneSign = period.toTotalMonths() <= 0 && period.get(ChronoUnit.DAYS) <= 0;
    return hasOneSign ? "-" + period.toString().replace("-", "") : null;
  }

  private static @Nullable String time(TemporalAccessor value) {
    if (value instanceof ZonedDateTime zoned) {
      return time(zoned.toOffsetDateTime());
    } else if (value instanceof OffsetDateTime time) {
      // An Instant is in UTC, and has room for the year that follows OffsetDateTime.MAX.
      return allowed(time.getOffset()).equals(time.getOffset())
          ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time)
          : time.toInstant().toString();
    } else if (value instanceof OffsetTime time) {
      return DateTimeFormatter.ISO_OFFSET_TIME.format(
          time.withOffsetSameInstant(allowed(time.getOffset())));
    } else if (value instanceof LocalDateTime) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(value);
    } else if (value instanceof LocalTime) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(value);
    } else if (value instanceof Year) {
      return YEAR.format(value);
    }
    boolean isPlain =
        value instanceof Instant
            || value instanceof LocalDate
            || value instanceof YearMonth
            || value instanceof MonthDay;
    return isPlain ? value.toString() : null;
  }

  /** XML Schema has whole minutes only, up to 14 hours. A time with another offset goes in UTC. */
  private static ZoneOffset allowed(ZoneOffset offset) {
    int seconds = offset.getTotalSeconds();
    return seconds % 60 == 0 && Math.abs(seconds) <= LARGEST_OFFSET ? offset : ZoneOffset.UTC;
  }
}
