package org.waypost.dashboard.site;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.waypost.api.console.ValueType;
import org.waypost.dashboard.http.Request;

/** The part of a list that a request asks for. */
record Page(String filter, int offset, int limit) {
    private static final int USUAL_LIMIT = 50;
    private static final int HIGHEST_LIMIT = 500;

    static Page of(Request request) {
        return new Page(
                request.parameter("q").toLowerCase(Locale.ROOT),
                number(request, "offset", 0, 0, Integer.MAX_VALUE),
                number(request, "limit", USUAL_LIMIT, 1, HIGHEST_LIMIT));
    }

    private static int number(Request request, String name, int fallback, int least, int most) {
        String text = request.parameter(name);
        return text.isEmpty()
                ? fallback
                : Form.parse(name, text, ValueType.number(name, least, most).parser()).intValue();
    }

    /** Keeps the items whose searched text holds the filter, and renders only those on the page. */
    <T> Json cut(List<T> all, Function<T, String> searched, Function<T, Json> row) {
        List<T> matches =
                filter.isEmpty()
                        ? all
                        : all.stream()
                                .filter(
                                        item ->
                                                searched.apply(item)
                                                        .toLowerCase(Locale.ROOT)
                                                        .contains(filter))
                                .toList();
        return new Json()
                .put("total", matches.size())
                .put("offset", offset)
                .put("items", matches.stream().skip(offset).limit(limit).map(row).toList());
    }
}
