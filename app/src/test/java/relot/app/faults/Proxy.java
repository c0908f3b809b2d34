package relot.app.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Utils;

/** Passes loopback connections on to a port, until it is told to cut or stall them. */
final class Proxy implements AutoCloseable {
  enum State {
    OPEN,
    /** Connections are closed, as by a restarting firewall. */
    CUT,
    /** Nothing gets through and nobody is told, as with a pulled cable. It all arrives later. */
    STALLED
  }

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final int target;
  private State state = State.OPEN;

  Proxy(int target) throws IOException {
    this.target = target;
    inBackground(this::accept);
  }

  int port() {
    return server.getLocalPort();
  }

  synchronized void become(State next) {
    state = next;
    if (next == State.CUT) {
      sockets.forEach(this::drop);
    }
    notifyAll();
  }

  @Override
  public void close() throws IOException {
    server.close();
    become(State.CUT);
  }

  private void accept() {
    while (!server.isClosed()) {
      Socket client = null;
      try {
        client = server.accept();
        join(client, new Socket(InetAddress.getLoopbackAddress(), target));
      } catch (IOException closedOrNoBroker) {
        Utils.closeQuietly(client, "a client's connection");
      }
    }
  }

  private synchronized void join(Socket client, Socket broker) {
    sockets.addAll(List.of(client, broker));
    if (state == State.CUT) {
      drop(client);
    }
    inBackground(() -> pass(client, broker));
    inBackground(() -> pass(broker, client));
  }

  private void pass(Socket from, Socket to) {
    byte[] buffer = new byte[1 << 16];
    try {
      to.setTcpNoDelay(true);
      for (int read = 0; read >= 0; read = from.getInputStream().read(buffer)) {
        awaitFlow();
        to.getOutputStream().write(buffer, 0, read);
      }
    } catch (IOException | InterruptedException ended) {
      // Either side may hang up.
    } finally {
      drop(from);
      drop(to);
    }
  }

  private synchronized void awaitFlow() throws InterruptedException {
    while (state == State.STALLED) {
      wait();
    }
  }

  private void drop(Socket socket) {
    sockets.remove(socket);
    Utils.closeQuietly(socket, "a proxied connection");
  }

  private static void inBackground(Runnable task) {
    var thread = new Thread(task, "proxy");
    thread.setDaemon(true);
    thread.start();
  }
}
