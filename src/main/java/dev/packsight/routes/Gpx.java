package dev.packsight.routes;

import dev.packsight.platform.Problem;
import java.io.StringReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads GPX 1.0 and 1.1. Waypoints and extensions are passed over. */
final class Gpx {
    private static final String FIELD = "route.gpx";
    private static final int MOST_DEPTH = 32;

    private Gpx() {}

    static Track read(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
        // The parser's own message may quote the file, so only its place is passed on.
        try {
            return read(factory.createXMLStreamReader(new StringReader(text.replaceFirst("^[\\uFEFF\\s]+", ""))));
        } catch (XMLStreamException fault) {
            throw Problem.badRequest(FIELD + " is not well-formed XML"
                    + (fault.getLocation() == null
                            ? ""
                            : " at line " + fault.getLocation().getLineNumber())
                    + ". Send the whole text of the GPX file.");
        }
    }

    private static Track read(XMLStreamReader xml) throws XMLStreamException {
        Track tracks = new Track(FIELD);
        Track routes = new Track(FIELD);
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw Problem.badRequest(
                        FIELD + " has a DOCTYPE, which can declare entities and is no part of GPX. Remove it.");
            }
            if (event == XMLStreamConstants.START_ELEMENT) {
                switch (xml.getLocalName()) {
                    case "trkseg" -> tracks.beginLine();
                    case "rte" -> routes.beginLine();
                    case "trkpt" -> readPoint(xml, tracks);
                    case "rtept" -> readPoint(xml, routes);
                    default -> {}
                }
            }
        }
        return tracks.size() >= 2 || routes.size() == 0 ? tracks : routes;
    }

    private static void readPoint(XMLStreamReader xml, Track track) throws XMLStreamException {
        double latitude = number(xml.getAttributeValue(null, "lat"));
        double longitude = number(xml.getAttributeValue(null, "lon"));
        double heightM = Double.NaN;
        double timeS = Double.NaN;
        int depth = 1;
        while (depth > 0) {
            int event = xml.next();
            String child = event == XMLStreamConstants.START_ELEMENT && depth == 1 ? xml.getLocalName() : "";
            if (child.equals("ele")) {
                heightM = number(xml.getElementText());
            } else if (child.equals("time")) {
                timeS = Track.secondsOf(xml.getElementText());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            }
        }
        track.add(latitude, longitude, heightM, timeS);
    }

    private static double number(@Nullable String text) {
        try {
            return text == null ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
