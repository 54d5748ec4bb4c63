package dev.packsight.support;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** A request on a bare socket, for what a well-behaved client will not do: stall, trickle, or never end. */
public final class RawRequest implements AutoCloseable {

    /** Writes a body. */
    public interface Sender {
        void sendTo(OutputStream body) throws IOException, InterruptedException;
    }

    /** The text holds the rest of the headers, and the body's line of JSON. */
    public record Reply(int status, String text) {}

    private final Socket socket = new Socket();

    private RawRequest(Api api, String requestLine, String headers) throws IOException {
        URI service = URI.create(api.baseUrl());
        socket.setReceiveBufferSize(1 << 16);
        socket.connect(new InetSocketAddress(service.getHost(), service.getPort()));
        socket.setSoTimeout((int) Duration.ofMinutes(5).toMillis());
        write(requestLine + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + api.key() + "\r\n" + headers
                + "\r\n");
    }

    /** Asks, and reads nothing until told to. */
    public static RawRequest get(Api api, String path) throws IOException {
        return new RawRequest(api, "GET " + path, "");
    }

    /** Begins a body in chunks, which goes on until {@link #end}. */
    public static RawRequest post(Api api, String path, String contentType) throws IOException {
        return new RawRequest(
                api, "POST " + path, "Transfer-Encoding: chunked\r\nContent-Type: " + contentType + "\r\n");
    }

    public RawRequest send(String text) throws IOException {
        body().write(text.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** Sends in the background, until the sender returns or the connection is closed. */
    public RawRequest keepSending(Sender sender) {
        new Thread(() -> {
                    try {
                        sender.sendTo(body());
                    } catch (IOException | InterruptedException closed) {
                        return;
                    }
                })
                .start();
        return this;
    }

    public RawRequest end() throws IOException {
        write("0\r\n\r\n");
        return this;
    }

    /** Reads as far as the answer's JSON, or a file's header. */
    public Reply reply() throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        int status = Integer.parseInt(in.readLine().split(" ")[1]);
        StringBuilder text = new StringBuilder();
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            text.append(line).append('\n');
            if (line.startsWith("{") || line.startsWith("time,")) {
                break;
            }
        }
        return new Reply(status, text.toString());
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private OutputStream body() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (length > 0) {
                    RawRequest.this.write(Integer.toHexString(length) + "\r\n"
                            + new String(bytes, offset, length, StandardCharsets.ISO_8859_1) + "\r\n");
                }
            }
        };
    }

    private void write(String latin1) throws IOException {
        socket.getOutputStream().write(latin1.getBytes(StandardCharsets.ISO_8859_1));
    }
}
