package popreg.service;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import popreg.app.DeliveryRequest;
import popreg.app.NewRegister;
import popreg.web.SiteSettings;
import popreg.web.WebServer;

/**
 * What a service is told to do.
 *
 * @param inbox null if it takes no files by itself
 * @param schedule null if it closes no day by itself
 */
public record ServiceSettings(
    WebServer.Address address,
    SiteSettings site,
    NewRegister creation,
    @Nullable Path inbox,
    DeliveryRequest.MappingSource mapping,
    @Nullable ClosingSchedule schedule) {}
