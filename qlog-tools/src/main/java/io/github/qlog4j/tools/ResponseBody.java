package io.github.qlog4j.tools;

import java.io.IOException;
import java.io.InputStream;

/** What is sent for a request, before it is read. */
interface ResponseBody {
    InputStream open() throws IOException;
}
