package org.pinchoff.cli;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/** What a program can rely on in a Java type, as lines of text. */
final class Signatures {
    /** Marks the one kind of line whose coming breaks a program, and whose going does not. */
    private static final String DEMANDS = " demands ";

    private static final String OPEN = " can be extended";

    private Signatures() {}

    /** With its inherited members, so that a member may move up to a supertype. */
    static List<String> of(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add(type.isInterface() ? " is an interface" : " is a class");
        supertypes(type)
                .skip(1)
                .filter(parent -> isVisible(parent.getModifiers()) && !isForeignBase(parent))
                .forEach(parent -> facts.add(" is a " + name(parent)));
        Stream.concat(
                        Arrays.stream(type.getDeclaredConstructors()),
                        supertypes(type)
                                .filter(parent -> parent.getName().startsWith("org.pinchoff."))
                                .flatMap(parent -> Stream.<Member>concat(
                                        Arrays.stream(parent.getDeclaredMethods()),
                                        Arrays.stream(parent.getDeclaredFields()))))
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic() && !isOfObject(member))
                .forEach(member -> facts.add(" has " + describe(member)));
        if (isOpen(type)) {
            facts.add(OPEN);
            Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> facts.add(DEMANDS + describe(method)));
        }
        return facts.stream().map(fact -> name(type) + fact).distinct().toList();
    }

    /** The lines that have gone, and the methods that a released type now demands of its subclasses. */
    static List<String> breaks(Collection<String> released, Collection<String> now) {
        Set<String> before = Set.copyOf(released);
        Set<String> after = Set.copyOf(now);
        return Stream.concat(
                        released.stream()
                                .filter(line -> !line.contains(DEMANDS) && !after.contains(line))
                                .map(line -> "No longer true: " + line),
                        now.stream()
                                .filter(line -> line.contains(DEMANDS)
                                        && !before.contains(line)
                                        && before.contains(line.substring(0, line.indexOf(DEMANDS)) + OPEN))
                                .map(line -> "New: " + line))
                .toList();
    }

    static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    /** Only EMF's generated code implements the documents' interfaces, so those may grow. */
    private static boolean isOpen(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && !EObject.class.isAssignableFrom(type)
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors())
                                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
    }

    /** These come with a record, an enum or an EMF class, and say nothing of their own. */
    private static boolean isForeignBase(Class<?> type) {
        return type == Object.class || type.getName().matches("java\\.lang\\.constant\\..*|.*\\.Notifier");
    }

    private static boolean isOfObject(Member member) {
        return member instanceof Method method
                && Arrays.stream(Object.class.getMethods())
                        .anyMatch(own -> own.getName().equals(method.getName())
                                && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(
                        Stream.of(type),
                        Stream.concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                                .filter(Objects::nonNull)
                                .flatMap(Signatures::supertypes))
                .distinct();
    }

    private static String describe(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        if (member instanceof Field field) {
            return (modifiers + " " + name(field.getGenericType()) + " " + field.getName()).strip();
        }
        Executable callable = (Executable) member;
        String start =
                member instanceof Method method ? name(method.getGenericReturnType()) + " " + method.getName() : "new";
        String thrown = names(callable.getGenericExceptionTypes());
        return (modifiers + " " + start + "(" + names(callable.getGenericParameterTypes())
                        + (callable.isVarArgs() ? "...)" : ")") + (thrown.isEmpty() ? "" : " throws " + thrown))
                .strip();
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Signatures::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b(org\\.pinchoff|java\\.lang|java\\.util)\\.", "");
    }
}
