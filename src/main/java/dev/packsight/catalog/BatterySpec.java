package dev.packsight.catalog;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a battery besides its data.
 *
 * @param type the id of its type
 * @param inServiceSince when its life began: a date or a time
 * @param tags labels to filter by, such as a depot
 * @param retired set once it has left service
 */
@JsonIgnoreProperties("id")
@Schema(example = """
        {"type": "city-car", "inServiceSince": "2024-03-01", "tags": ["depot-north"]}""")
public record BatterySpec(
        @NotBlank String type,
        @Nullable Instant inServiceSince,
        @Size(max = 100) @Nullable List<@NotBlank @Size(max = 200) String> tags,
        @Valid @Nullable Retirement retired) {}
