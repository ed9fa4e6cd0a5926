package dev.agentguard.app.dashboard;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.MenuItem;
import java.awt.PopupMenu;
import java.awt.RenderingHints;
import java.awt.SystemTray;
import java.awt.TrayIcon;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;

/** The dashboard's icon in the system tray. */
final class Tray {
  private Tray() {}

  /** Shows the icon, if there is a tray and this Java has what it takes. */
  static void show(boolean spanish, Runnable open, Runnable quit) {
    // Without this, macOS would give the program a Dock icon too.
    System.setProperty("apple.awt.UIElement", "true");
    try {
      Icon.add(spanish, open, quit);
    } catch (Exception | Error e) {
      // A headless Java or a broken display throws either, and the terminal does the same job.
    }
  }

  /** Apart, so that a Java without the desktop module can load the class above. */
  private static final class Icon {
    private static final int SIZE = 64;

    static void add(boolean spanish, Runnable open, Runnable quit) throws AWTException {
      if (!SystemTray.isSupported()) {
        return;
      }
      PopupMenu menu = new PopupMenu();
      menu.add(new MenuItem(spanish ? "Abrir el panel" : "Open dashboard"))
          .addActionListener(event -> open.run());
      menu.add(new MenuItem(spanish ? "Salir" : "Quit")).addActionListener(event -> quit.run());
      TrayIcon icon = new TrayIcon(shield(), "agentguard", menu);
      icon.setImageAutoSize(true);
      icon.addActionListener(event -> open.run());
      SystemTray.getSystemTray().add(icon);
    }

    private static BufferedImage shield() {
      Path2D outline = new Path2D.Double();
      outline.moveTo(32, 4);
      outline.lineTo(56, 13);
      outline.curveTo(56, 40, 48, 53, 32, 60);
      outline.curveTo(16, 53, 8, 40, 8, 13);
      BufferedImage image = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_ARGB);
      Graphics2D pen = image.createGraphics();
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      pen.setColor(new Color(0x4f46e5));
      pen.fill(outline);
      pen.dispose();
      return image;
    }
  }
}
