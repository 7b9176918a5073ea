package io.sysrel.protocol.format;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.util.Converter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists every field that Jackson writes for a type, by its path in the JSON, which no Java name is part of. */
final class StoredFields {
    private final JsonMapper mapper;
    final SortedSet<String> lines = new TreeSet<>();
    final Set<Class<?>> classes = new HashSet<>();

    /** The types that are being walked, since one may hold itself. */
    private final Set<Class<?>> open = new HashSet<>();

    StoredFields(JsonMapper mapper) {
        this.mapper = mapper;
    }

    void add(String name, Class<?> root) {
        walk(name, mapper.constructType(root));
    }

    private void walk(String path, JavaType type) {
        Class<?> raw = type.getRawClass();
        classes.add(raw);
        JsonSubTypes variants = raw.getDeclaredAnnotation(JsonSubTypes.class);
        if (raw.getSimpleName().equals("Problem") && !path.equals("problem")) {
            lines.add(path + ": a problem");
        } else if (type.isContainerType()) {
            walk(path + (type.isMapLikeType() ? "{}" : "[]"), type.getContentType());
        } else if (variants != null && !open.add(raw)) {
            lines.add(path + ": nested");
        } else if (variants != null) {
            Arrays.stream(variants.value())
                    .forEach(variant -> walk(path + "<" + variant.name() + ">", mapper.constructType(variant.value())));
            open.remove(raw);
        } else if (raw.isSealed() && raw.isInterface()) {
            Arrays.stream(raw.getPermittedSubclasses()).forEach(variant -> walk(path, mapper.constructType(variant)));
        } else if (raw.isEnum()) {
            Arrays.stream(raw.getEnumConstants()).forEach(word -> lines.add(path + ": " + mapper.valueToTree(word)));
        } else if (raw.isRecord() && !open.add(raw)) {
            lines.add(path + ": nested");
        } else if (raw.isRecord()) {
            BeanDescription bean = mapper.getSerializationConfig().introspect(type);
            if (bean.findJsonValueAccessor() != null) {
                walk(path, bean.findJsonValueAccessor().getType());
            } else {
                bean.findProperties().forEach(field -> walk(path + "." + field.getName(), written(field)));
            }
            open.remove(raw);
        } else {
            lines.add(path + ": " + raw.getSimpleName());
        }
    }

    private JavaType written(BeanPropertyDefinition field) {
        JsonSerialize how = field.getAccessor().getAnnotation(JsonSerialize.class);
        return how == null || how.converter() == Converter.None.class
                ? field.getPrimaryType()
                : mapper.getTypeFactory().findTypeParameters(mapper.constructType(how.converter()), Converter.class)[1];
    }
}
