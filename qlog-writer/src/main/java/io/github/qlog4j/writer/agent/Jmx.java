package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Qlog;
import java.lang.management.ManagementFactory;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Registers an agent's MBean. It is a class of its own, so that a runtime without JMX fails only here. */
final class Jmx {
    private Jmx() {}

    /** Takes the lowest free number, and returns what removes the MBean again. */
    static AutoCloseable register(Qlog agent) throws JMException {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        for (int number = 1; ; number++) {
            ObjectName name = new ObjectName("io.github.qlog4j:type=Writer,id=" + number);
            try {
                server.registerMBean(new WriterBean(agent), name);
                return () -> server.unregisterMBean(name);
            } catch (InstanceAlreadyExistsException anotherAgent) {
                // Try the next number.
            }
        }
    }
}
