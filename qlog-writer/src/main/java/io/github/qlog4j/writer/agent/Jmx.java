package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Qlog;
import java.lang.management.ManagementFactory;
import java.util.List;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Registers an agent's MBeans. It is a class of its own, so that a runtime without JMX fails only here. */
final class Jmx {
    private Jmx() {}

    /** Takes the lowest free number, and returns what removes them again. */
    static AutoCloseable register(Qlog agent) throws JMException {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        for (int number = 1; ; number++) {
            ObjectName name = new ObjectName("io.github.qlog4j:type=Writer,id=" + number);
            try {
                server.registerMBean(new WriterBean(agent), name);
            } catch (InstanceAlreadyExistsException anotherAgent) {
                continue;
            }
            ObjectName traffic = new ObjectName("io.github.qlog4j:type=Traffic,id=" + number);
            try {
                server.registerMBean(new TrafficBean(agent), traffic);
            } catch (JMException | RuntimeException | Error e) {
                server.unregisterMBean(name);
                throw e;
            }
            // The first bean holds the number, so it goes last.
            return () -> {
                for (ObjectName registered : List.of(traffic, name)) {
                    if (server.isRegistered(registered)) {
                        server.unregisterMBean(registered);
                    }
                }
            };
        }
    }
}
