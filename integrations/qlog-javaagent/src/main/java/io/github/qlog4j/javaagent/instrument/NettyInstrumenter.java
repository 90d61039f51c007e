package io.github.qlog4j.javaagent.instrument;

import io.github.qlog4j.javaagent.Announcements;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.modifier.FieldManifestation;
import net.bytebuddy.description.modifier.Ownership;
import net.bytebuddy.description.modifier.SyntheticState;
import net.bytebuddy.description.modifier.Visibility;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.matcher.ElementMatcher;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/** Adds the hooks to Netty's classes as they are loaded: all of them, or none where one does not fit. */
public final class NettyInstrumenter implements ClassFileTransformer {
    private final Map<ClassLoader, Boolean> fitting = Collections.synchronizedMap(new WeakHashMap<>());

    public NettyInstrumenter() {}

    @Override
    public byte @Nullable [] transform(
            ClassLoader loader,
            String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        Optional<HookPoint> point = HookPoint.in(name.replace('/', '.'));
        if (point.isEmpty() || !fits(loader)) {
            return null;
        }
        ClassFileLocator classes = new ClassFileLocator.Compound(
                ClassFileLocator.Simple.of(point.get().className, classFile),
                ClassFileLocator.ForClassLoader.of(loader));
        return instrument(point.get(), classes);
    }

    /** No lock is held meanwhile, since the loader may take its own. */
    private boolean fits(ClassLoader loader) {
        Boolean known = fitting.get(loader);
        if (known == null) {
            NettyVersion version = NettyVersion.of(loader);
            Optional<String> misfit =
                    version.isTooOld() ? Optional.of("it is older than " + NettyVersion.OLDEST) : misfit(loader);
            misfit.ifPresent(why -> Announcements.say("Netty " + version + " runs without logging: " + why));
            known = misfit.isEmpty();
            fitting.put(loader, known);
        }
        return known;
    }

    /** A trial with each class shows whether it has the method, and the fields that the advice names. */
    private static Optional<String> misfit(ClassLoader loader) {
        for (HookPoint point : HookPoint.values()) {
            try {
                instrument(point, ClassFileLocator.ForClassLoader.of(loader));
            } catch (RuntimeException e) {
                return Optional.of("the hook at " + point.className + "." + point.method + " does not fit ("
                        + e.getMessage() + ")");
            }
        }
        return Optional.empty();
    }

    private static byte[] instrument(HookPoint point, ClassFileLocator classes) {
        TypePool types = new TypePool.Default.WithLazyResolution(
                new TypePool.CacheProvider.Simple(), classes, TypePool.Default.ReaderMode.FAST);
        TypeDescription type = types.describe(point.className).resolve();
        ElementMatcher<MethodDescription> method = ElementMatchers.<MethodDescription>named(point.method)
                .and(ElementMatchers.takesArguments(point.parameters));
        if (type.getDeclaredMethods().filter(method).size() != 1) {
            throw new IllegalStateException("there is no such method");
        }
        return new ByteBuddy(ClassFileVersion.JAVA_V17)
                .with(TypeValidation.DISABLED)
                .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
                .with(Implementation.Context.Disabled.Factory.INSTANCE)
                .redefine(type, classes)
                .defineField(
                        Advices.HOOK,
                        UnaryOperator.class,
                        Visibility.PRIVATE,
                        Ownership.STATIC,
                        FieldManifestation.VOLATILE,
                        SyntheticState.SYNTHETIC)
                .visit(Advice.to(Advices.FindHook.class).on(method))
                .visit(Advice.to(point.advice).on(method))
                .make(types)
                .getBytes();
    }
}
