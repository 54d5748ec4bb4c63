package dev.packsight.dashboard;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A browser tab, worked by labels and roles as a screen reader would. It notes every console error and outside request. */
final class Tab implements AutoCloseable {

    private static final double PATIENCE_MS = 180_000;

    final Page page;
    private final String baseUrl;
    private final List<String> faults = new ArrayList<>();

    Tab(Browser browser, String baseUrl) {
        this.baseUrl = baseUrl;
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MS);
        page = browser.newPage();
        page.setDefaultTimeout(PATIENCE_MS);
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                faults.add(message.text() + " at " + message.location());
            }
        });
        page.onRequest(request -> {
            if (!request.url().replaceFirst("^blob:", "").startsWith(baseUrl + "/")) {
                faults.add("A request went out to " + request.url());
            }
        });
        page.onDialog(dialog -> {
            faults.add("A script opened a dialog: " + dialog.message());
            dialog.dismiss();
        });
    }

    /** The faults since the last call. */
    List<String> takeFaults() {
        List<String> taken = List.copyOf(faults);
        faults.clear();
        return taken;
    }

    void open(String address) {
        page.navigate(baseUrl + address);
    }

    void signIn(String key) {
        open("/");
        fill("API key", key);
        page.keyboard().press("Enter");
    }

    /** Follows an entry of the navigation, and waits until its page has the focus and all its parts. */
    void visit(String entry) {
        Locator menu = named(AriaRole.BUTTON, "Menu");
        if (menu.isVisible()) {
            menu.click();
        }
        page.getByRole(AriaRole.NAVIGATION)
                .getByRole(
                        AriaRole.LINK,
                        new Locator.GetByRoleOptions().setName(entry).setExact(true))
                .click();
        awaitPage(entry);
    }

    void awaitPage(String title) {
        PlaywrightAssertions.assertThat(page.locator("h1")).hasText(title);
        PlaywrightAssertions.assertThat(page.locator("[aria-busy]")).hasCount(0);
    }

    Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator card(String title) {
        return named(AriaRole.REGION, title);
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    void fill(String label, String value) {
        field(label).fill(value);
    }

    void press(String button) {
        named(AriaRole.BUTTON, button).click();
    }

    /** Drops a file on the drop zone, with the event that a browser sends. */
    void drop(String name, String text) {
        page.locator(".drop-zone").evaluate("""
                (zone, [name, text]) => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File([text], name));
                  zone.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
                }""", List.of(name, text));
    }

    /** Chooses a file in the dialog that the space bar opens. */
    void chooseByKeyboard(String name, String text) {
        page.waitForFileChooser(() -> page.locator("input[type=file]").press("Space"))
                .setFiles(new FilePayload(name, "text/csv", text.getBytes(StandardCharsets.UTF_8)));
    }

    boolean scrollsSideways() {
        return (Boolean) page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth");
    }

    @Override
    public void close() {
        page.close();
    }
}
